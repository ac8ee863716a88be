using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Review;

/// <param name="Done">The hosts that the change missed, and that a follow-up has since written or found in order.</param>
/// <param name="LatestId">Null when it has not been followed up.</param>
internal sealed record FollowUpProgress(int Done, long? LatestId)
{
    public static FollowUpProgress None { get; } = new(0, null);
}

/// <summary>What became of the hosts that a change missed, through follow-ups of follow-ups.</summary>
internal sealed class FollowUps(FleetDbContext db)
{
    public static IReadOnlyList<ChangeHostState> Missed { get; } =
        [ChangeHostState.Refused, ChangeHostState.Unreachable, ChangeHostState.Conflict, ChangeHostState.Failed];

    public async Task<FollowUpProgress> OfAsync(long changeId, CancellationToken cancellationToken)
    {
        var ids = await DescendantsAsync(changeId, cancellationToken);
        if (ids.Count == 0)
        {
            return FollowUpProgress.None;
        }

        var done = db.ChangeHosts
            .Where(row => EF.Parameter(ids).Contains(row.ChangeId) && (row.State == ChangeHostState.Applied || row.State == ChangeHostState.Unchanged))
            .Select(row => row.HostId);
        var count = await db.HostsOf(changeId).CountAsync(row => Missed.Contains(row.State) && done.Contains(row.HostId), cancellationToken);
        return new FollowUpProgress(count, ids.Max());
    }

    private async Task<List<long>> DescendantsAsync(long changeId, CancellationToken cancellationToken)
    {
        var later = await db.Changes
            .Where(change => change.Id > changeId && (change.Origin == ChangeOrigin.FollowUp || change.Origin == ChangeOrigin.Exclusion))
            .OrderBy(change => change.Id)
            .Select(change => new { change.Id, change.ParentId, change.Origin })
            .ToListAsync(cancellationToken);
        var found = new HashSet<long>();
        foreach (var change in later)
        {
            // A narrowed follow-up is still one. The change itself, narrowed, is not.
            if (found.Contains(change.ParentId ?? 0) || (change.ParentId == changeId && change.Origin == ChangeOrigin.FollowUp))
            {
                found.Add(change.Id);
            }
        }

        return [.. found];
    }
}
