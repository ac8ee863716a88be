using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Inventory.Visiting;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>Chooses the hosts that this node takes next, most urgent first.</summary>
internal sealed class HostClaims(FleetDbContext db, HostWriter writer, TimeProvider time)
{
    /// <summary>Whether the change lets a host be started on at this moment. A rollback waits for no window.</summary>
    public bool MayStart(Change change, HostWork work)
    {
        var now = time.GetUtcNow();
        return (change.State, work) switch
        {
            (ChangeState.Planning, HostWork.Plan) => true,
            (ChangeState.Applying, HostWork.Apply) when change.IsCatchingUp && !change.MayCatchUp(now) => false,
            (ChangeState.Applying, HostWork.Apply) => writer.MayWrite && change.NextStart(now) == now,
            (ChangeState.RollingBack, HostWork.Rollback) => writer.MayWrite,
            _ => false,
        };
    }

    public async Task ClaimAsync(
        ClaimRound round, HostShare share, List<Change> changes, IReadOnlyCollection<HostJob> inHand, CancellationToken cancellationToken)
    {
        var now = time.GetUtcNow();

        // Interrupted writes come first, whatever their change is doing now.
        await TakeUnsettledAsync(Lane.Writes, row => row.RetryAt is null);

        // Rollbacks next, then whichever change has the fewest hosts in hand, so that a large one never starves a small one.
        var byUrgency = changes
            .OrderByDescending(change => change.State == ChangeState.RollingBack)
            .ThenBy(change => inHand.Count(job => job.Change.Id == change.Id));
        foreach (var change in byUrgency.Where(change => MayStart(change, WorkOf(change))))
        {
            await TakeAsync(change.State == ChangeState.Planning ? Lane.Plans : Lane.Writes, QueueOf(change, changes, round));
        }

        // A gate only reads, and may have a whole wave to ask.
        foreach (var change in changes.Where(change => change is { State: ChangeState.Applying, IsGateShut: true }))
        {
            var due = db.HostsOf(change.Id).Awaited().Where(row => row.CheckAt <= now && row.ClaimedBy == null && row.VerifyAt == null);
            await TakeAsync(Lane.Plans, ForWriting(due, round).OrderBy(row => row.CheckAt));
        }

        await TakeUnsettledAsync(Lane.Rechecks, row => row.RetryAt <= now);
        var unverified = db.ChangeHosts.Where(row => row.VerifyAt != null && row.VerifyAt <= now && row.ClaimedBy == null);
        await TakeAsync(Lane.Rechecks, ForWriting(unverified, round).OrderBy(row => row.VerifyAt));
        foreach (var change in changes.Where(change => writer.MayWrite && change.MayCatchUp(now) && change.NextStart(now) == now))
        {
            var missed = db.HostsOf(change.Id).Where(row => row.CatchUpAt != null && row.CatchUpAt <= now && row.ClaimedBy == null);
            await TakeAsync(Lane.Rechecks, ForWriting(missed, round).OrderBy(row => row.CatchUpAt));
        }

        Task TakeUnsettledAsync(Lane lane, Func<ChangeHost, bool> which)
        {
            var ids = round.Unsettled(which);
            var rows = db.ChangeHosts.Where(row => EF.Parameter(ids).Contains(row.Id)).Include(row => row.Host).Include(row => row.Edit);
            return ids.Length == 0 ? Task.CompletedTask : TakeAsync(lane, rows.OrderBy(row => row.RetryAt));
        }

        async Task TakeAsync(Lane lane, IQueryable<ChangeHost> waiting)
        {
            if (round.Free(lane) <= 0)
            {
                return;
            }

            var next = await share.NextAsync(waiting, round.Free(lane), cancellationToken);
            foreach (var row in next.Rows)
            {
                var change = row.Change ?? await db.Changes.GetAsync(row.ChangeId, cancellationToken);
                round.TryTake(new HostJob(KindOf(change, row), lane, change, row) { IsStranded = next.AreStranded });
            }
        }
    }

    private static HostWork WorkOf(Change change) => change.State switch
    {
        ChangeState.Planning => HostWork.Plan,
        ChangeState.Applying => HostWork.Apply,
        _ => HostWork.Rollback,
    };

    private static IQueryable<ChangeHost> ForWriting(IQueryable<ChangeHost> rows, ClaimRound round)
    {
        var busy = round.BusyMachines;
        return rows.Where(row => !EF.Parameter(busy).Contains(row.Machine!)).Include(row => row.Host).Include(row => row.Edit);
    }

    private JobKind KindOf(Change change, ChangeHost row) => row switch
    {
        { Work: HostWork.Plan } => JobKind.Plan,
        { VerifyAt: not null } => JobKind.Verify,
        { Work: HostWork.None, CatchUpAt: not null } => JobKind.Knock,
        { Work: HostWork.None, Intent: null } => JobKind.Check,
        { Intent: not null } when !MayStart(change, row.Work) => JobKind.Settle,
        _ => JobKind.Write,
    };

    private IQueryable<ChangeHost> QueueOf(Change change, List<Change> changes, ClaimRound round)
    {
        var work = WorkOf(change);
        var queue = db.HostsOf(change.Id).Where(row => row.Work == work && row.ClaimedBy == null && row.Intent == null);
        if (work == HostWork.Plan)
        {
            return queue.Include(row => row.Host!.Tags).OrderBy(row => row.Id);
        }

        // Stacked edits come off a machine newest first, or the older one would find a value that it does not know.
        if (work == HostWork.Rollback && changes.Exists(other => other.Id > change.Id && other.State == ChangeState.RollingBack))
        {
            queue = queue.Where(row => !db.ChangeHosts.Any(later => later.RollbackAsked
                && later.Machine == row.Machine!
                && later.ChangeId > change.Id
                && later.Change!.State == ChangeState.RollingBack
                && later.Work != HostWork.None
                && later.RetryAt == null));
        }

        return ForWriting(queue, round).OrderBy(row => row.Id);
    }
}
