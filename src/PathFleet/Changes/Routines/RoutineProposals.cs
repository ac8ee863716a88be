using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Changes.Review;
using PathFleet.Core.Fixes;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Routines;

/// <summary>"Keep it this way": the routine that would hold hosts as a change or a policy left them.</summary>
internal sealed class RoutineProposals(FleetDbContext db)
{
    private const int LongestStem = 50;

    public static bool CanRepeat(ChangeView change) =>
        change is { State: ChangeState.Applied, Scope: EditScope.MachinePath, Routine: null }
        && change.Fixes.All(fix => fix.Kind is not (FixKinds.Restore or FixKinds.Undo));

    public async Task<RoutineRequest> ForPolicyAsync(string policy, CancellationToken cancellationToken) =>
        new(await FreeNameAsync(policy, cancellationToken), Policy: ItemName.Key(policy));

    public async Task<RoutineRequest> ForChangeAsync(ChangeView change, CancellationToken cancellationToken)
    {
        if (!CanRepeat(change))
        {
            throw Refusal.Conflict($"Change {change.Id} is not an applied edit of the machine PATH that can be repeated.");
        }

        // A change from findings names today's dead entries, and tomorrow's will be others.
        var fixes = change.Fixes.Select(fix => fix with { Only = null }).Distinct().ToList();
        var targets = await TargetsAsync(change.Id, cancellationToken);
        var name = await FreeNameAsync(change.Title, cancellationToken);
        return new RoutineRequest(name, targets.Hosts, targets.Tags, targets.All, fixes, Rollout: change.Rollout with { StartAt = null });
    }

    /// <summary>A tag or the whole fleet where that is exactly its hosts, so that new hosts join. Never more than it had.</summary>
    private async Task<HostSelection> TargetsAsync(long changeId, CancellationToken cancellationToken)
    {
        var ids = db.HostsOf(changeId).Select(row => row.HostId);
        var hosts = db.ActiveHosts.Where(host => ids.Contains(host.Id));
        var count = await hosts.CountAsync(cancellationToken);
        var tag = await db.HostTags.GroupBy(row => row.Tag).Where(rows => rows.Count() == count).Select(rows => rows.Key)
            .Where(name => !db.HostTags.Any(row => row.Tag == name && !ids.Contains(row.HostId)))
            .OrderBy(name => name)
            .FirstOrDefaultAsync(cancellationToken);
        if (tag is not null)
        {
            return new HostSelection(Tags: [tag]);
        }

        return count == await db.ActiveHosts.CountAsync(cancellationToken)
            ? new HostSelection(All: true)
            : new HostSelection(await hosts.Select(host => host.Name).OrderBy(name => name).ToListAsync(cancellationToken));
    }

    private async Task<string> FreeNameAsync(string title, CancellationToken cancellationToken)
    {
        var letters = string.Concat(title.ToLowerInvariant().Take(LongestStem).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '));
        var stem = string.Join('-', letters.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("routine"));
        var taken = await db.Routines.Select(routine => routine.Name).ToHashSetAsync(cancellationToken);
        return Enumerable.Range(1, taken.Count + 1).Select(number => number == 1 ? stem : $"{stem}-{number}").First(name => !taken.Contains(name));
    }
}
