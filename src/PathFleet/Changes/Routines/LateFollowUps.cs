using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Changes.Drafting;
using PathFleet.Changes.Model;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.Scans;

namespace PathFleet.Changes.Routines;

/// <summary>
/// What a scan means for catching up. A host that a dry run could not read has no approved value, so it gets a draft
/// when a scan next reads it. Call under the lock of changes.
/// </summary>
internal sealed class LateFollowUps(FleetDbContext db, ChangeDrafts drafts, TimeProvider time)
{
    /// <summary>A host that a scan has read is there, whenever it was to be asked next.</summary>
    public Task HastenAsync(long[] scans, CancellationToken cancellationToken)
    {
        DateTimeOffset? now = time.GetUtcNow();
        var read = ReadBy(scans).Select(row => row.HostId);
        return db.ChangeHosts.Where(row => row.CatchUpAt != null && read.Contains(row.HostId))
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.CatchUpAt, now), cancellationToken);
    }

    public async Task DraftAsync(long[] scans, CancellationToken cancellationToken)
    {
        // A routine drafts for its hosts after every scan anyway.
        var changes = db.Changes.Where(change => change.CatchesUp && change.Routine == null && !change.IsWithdrawn && !change.IsApprovalVoid)
            .Where(change => change.State == ChangeState.Applying || change.State == ChangeState.Applied);
        var read = ReadBy(scans);
        var missed = await db.ChangeHosts.Where(row => changes.Select(change => change.Id).Contains(row.ChangeId))
            .Where(row => row.State == ChangeHostState.Unreachable && row.EditHash == null && row.Host!.RemovedAt == null)
            .Where(row => read.Any(scanned => scanned.HostId == row.HostId && scanned.Scan!.FinishedAt > row.Change!.CreatedAt))
            .Where(row => !db.ChangeHosts.Any(later => later.HostId == row.HostId
                && later.Change!.ParentId == row.ChangeId
                && (later.EditHash != null || later.Work == HostWork.Plan)))
            .Select(row => new { row.ChangeId, Host = new HostToPlan(row.HostId, row.Name, row.Fixes, row.UndoneEditHash) })
            .ToListAsync(cancellationToken);
        foreach (var hosts in missed.GroupBy(item => item.ChangeId, item => item.Host))
        {
            var parent = await db.Changes.AsNoTracking().GetAsync(hosts.Key, cancellationToken);
            var outline = Outline.After(parent, ChangeOrigin.FollowUp, "Follow-up", parent.ReadFixes()) with { OnBehalfOf = [.. parent.Authors()] };
            await drafts.AddAsync(Actor.Service, outline, [.. hosts], cancellationToken);
        }
    }

    private IQueryable<ScanHost> ReadBy(long[] scans) => db.ScanHosts.Where(row => EF.Parameter(scans).Contains(row.ScanId) && row.State == ScanHostState.Ok);
}
