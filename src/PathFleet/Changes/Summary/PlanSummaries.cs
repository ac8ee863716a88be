using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Snapshots;
using PathFleet.Changes.Model;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Summary;

/// <summary>Sums a plan up from its groups, so the work grows with the distinct edits and not with the hosts.</summary>
internal sealed class PlanSummaries(FleetDbContext db, ProgramSettings programs, LargePlanMemory memory)
{
    public async Task<PlanSummary> GetAsync(long id, CancellationToken cancellationToken)
    {
        var change = await db.Changes.AsNoTracking().GetAsync(id, cancellationToken);
        return change.Digest is null
            ? throw Refusal.Conflict($"Change {id} has no finished plan.")
            : await memory.RecallAsync(change, "", () => OfAsync(change, cancellationToken));
    }

    /// <summary>The groups behind these rows. An unknown id is refused, so that a slip never widens a request.</summary>
    public async Task<HashSet<string>> GroupsOfAsync(long id, IReadOnlyList<string?> rowIds, CancellationToken cancellationToken)
    {
        if (rowIds.Count == 0)
        {
            return [];
        }

        var summary = await GetAsync(id, cancellationToken);
        return [.. rowIds.SelectMany(row => summary.GroupsOf(row) ?? throw Refusal.BadInput($"'{row}' is not a row of this change's summary."))];
    }

    public async Task<PlanSummary> OfAsync(Change change, CancellationToken cancellationToken)
    {
        var groups = await GroupsAsync(change.Id, cancellationToken);
        var unplanned = await db.HostsOf(change.Id)
            .Where(row => row.Group == null && (row.State == ChangeHostState.Refused || row.State == ChangeHostState.Unreachable))
            .GroupBy(row => new { row.State, Reason = row.State == ChangeHostState.Refused ? row.Reason : null })
            .OrderBy(same => same.Key.Reason)
            .Select(same => new Unplanned(same.Key.State, same.Key.Reason, same.Count()))
            .ToListAsync(cancellationToken);
        return new PlanSummary(
            EditRows.Of(groups, change.Variable),
            CommandRow.Of(groups, programs.Names()),
            ServiceRow.Of(groups),
            WarningRow.Of(groups, unplanned, change.ReadLeftOut()))
        {
            Permissions = PermissionRow.Of(groups),
        };
    }

    private async Task<List<PlanGroup>> GroupsAsync(long id, CancellationToken cancellationToken)
    {
        var rows = db.HostsOf(id).Where(row => row.Group != null);
        var groups = await rows.GroupBy(row => row.Group!)
            .Select(same => new { Id = same.Key, Hosts = same.Count(), EditHash = same.Min(row => row.EditHash)! })
            .ToListAsync(cancellationToken);
        var tags = await rows.SelectMany(row => row.Host!.Tags, (row, tag) => new { row.Group, tag.Tag })
            .GroupBy(pair => pair)
            .Select(same => new { same.Key.Group, same.Key.Tag, Hosts = same.Count() })
            .ToListAsync(cancellationToken);
        var tagsOf = tags.ToLookup(tag => tag.Group, tag => KeyValuePair.Create(tag.Tag, tag.Hosts));
        var edits = await db.EditsAsync(groups.Select(group => group.EditHash), cancellationToken);
        return groups.ConvertAll(group => new PlanGroup(group.Id, group.Hosts, edits[group.EditHash], tagsOf[group.Id].ToDictionary()));
    }
}
