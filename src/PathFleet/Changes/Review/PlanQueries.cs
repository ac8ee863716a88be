using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Changes.Summary;
using PathFleet.Core.Fixes;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Review;

/// <param name="Q">Part of a name.</param>
/// <param name="Wave">Past or forecast.</param>
/// <param name="Row">The id of a row of the summary.</param>
internal sealed record ChangeHostFilter(string? State = null, string? Group = null, int? Wave = null, string? Q = null, string? Row = null)
{
    /// <summary>Only the hosts with a warning about their machine.</summary>
    public bool? MachineWarning { get; init; }
}

/// <summary>A change's plan and outcome, host by host or by identical edit.</summary>
internal sealed class PlanQueries(FleetDbContext db, PlanSummaries summaries, WaveQueries waves, LargePlanMemory memory)
{
    private const int NamesInSample = 5;

    /// <summary>In order of name.</summary>
    public async Task<ListReply<ChangeHostView>> HostsAsync(long id, ChangeHostFilter filter, Paging paging, CancellationToken cancellationToken)
    {
        var rows = await MatchingAsync(id, filter, cancellationToken);
        var page = await DescribeAsync(rows.OrderBy(row => row.Id).Skip(paging.Skip()).Take(paging.Take()), cancellationToken);
        return new ListReply<ChangeHostView>([.. page.Select(item => item.View)], await rows.CountAsync(cancellationToken));
    }

    public async Task<List<string>> NamesAsync(long id, ChangeHostFilter filter, CancellationToken cancellationToken) =>
        await (await MatchingAsync(id, filter, cancellationToken)).OrderBy(row => row.Id).Select(row => row.Name).ToListAsync(cancellationToken);

    public async IAsyncEnumerable<ChangeHostView> AllHostsAsync(long id, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var last = 0L;
        while (await DescribeAsync(db.HostsOf(id).Where(row => row.Id > last).OrderBy(row => row.Id).Take(Paging.MaxLimit), cancellationToken) is [_, ..] page)
        {
            foreach (var (rowId, view) in page)
            {
                last = rowId;
                yield return view;
            }
        }
    }

    /// <summary>Those that change a command first, then the largest.</summary>
    public async Task<ListReply<GroupView>> GroupsAsync(long id, Paging paging, CancellationToken cancellationToken)
    {
        var change = await db.Changes.AsNoTracking().GetAsync(id, cancellationToken);
        var page = paging.Slice(await memory.RecallAsync(change, "", () => AllGroupsAsync(id, cancellationToken)));
        var edits = await db.EditsAsync(page.Items.Select(group => group.EditHash), cancellationToken);
        return new ListReply<GroupView>([.. page.Items.Select(group => new GroupView(group.Id, group.Hosts, group.Sample, edits[group.EditHash]))], page.Total);
    }

    private async Task<List<GroupOutline>> AllGroupsAsync(long id, CancellationToken cancellationToken)
    {
        var rows = await db.HostsOf(id).Where(row => row.Group != null).OrderBy(row => row.Id)
            .Select(row => new { row.Group, row.Name, row.EditHash, row.ChangesCommands })
            .ToListAsync(cancellationToken);
        return
        [
            .. rows.GroupBy(row => row.Group!)
                .OrderByDescending(group => (group.First().ChangesCommands, group.Count()))
                .Select(group => new GroupOutline(group.Key, group.Count(), [.. group.Take(NamesInSample).Select(row => row.Name)], group.First().EditHash!)),
        ];
    }

    private async Task<IQueryable<ChangeHost>> MatchingAsync(long id, ChangeHostFilter filter, CancellationToken cancellationToken)
    {
        await db.Changes.AsNoTracking().GetAsync(id, cancellationToken);
        var state = EnumNames.ParseOptional<ChangeHostState>(filter.State, "state");
        var (group, part) = (ItemName.Key(filter.Group ?? ""), ItemName.Key(filter.Q ?? ""));
        var rows = db.HostsOf(id).Where(row => (state == null || row.State == state)
            && (group == "" || row.Group == group)
            && (filter.MachineWarning != true || row.MachineWarning != null)
            && (part == "" || row.Name.Contains(part)));
        if (filter.Wave is { } wave)
        {
            rows = await waves.NarrowAsync(rows, id, wave, cancellationToken);
        }

        if (!string.IsNullOrEmpty(filter.Row))
        {
            string[] groups = [.. await summaries.GroupsOfAsync(id, [filter.Row], cancellationToken)];
            rows = rows.Where(row => EF.Parameter(groups).Contains(row.Group));
        }

        return rows;
    }

    private async Task<List<(long Id, ChangeHostView View)>> DescribeAsync(IQueryable<ChangeHost> page, CancellationToken cancellationToken)
    {
        var rows = await page.AsNoTracking()
            .Select(row => new
            {
                Row = row,
                RestartPending = row.WrittenAt != null && row.Change!.Scope != EditScope.FolderPermissions
                    && db.HostStates.Any(state => state.HostId == row.HostId && state.RestartPendingSince != null),
            })
            .ToListAsync(cancellationToken);
        var edits = await db.EditsAsync(rows.Select(item => item.Row.EditHash), cancellationToken);
        return [.. rows.Select(item => (item.Row.Id, new ChangeHostView(item.Row, edits.GetValueOrDefault(item.Row.EditHash ?? ""), item.RestartPending)))];
    }

    private sealed record GroupOutline(string Id, int Hosts, IReadOnlyList<string> Sample, string EditHash);
}
