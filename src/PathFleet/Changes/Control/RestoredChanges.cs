using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Control;

/// <param name="HostsToRead">Parts of changes whose hosts are asked what they hold.</param>
internal sealed record RestoredChangeCounts(int Halted, int ApprovalsVoided, int HostsToRead);

/// <summary>
/// A database restored from a backup knows nothing of what happened since: any change may have been approved, rejected, applied or
/// rolled back. So nothing is written until people say so again, and the hosts are asked. It needs no running service.
/// </summary>
internal sealed class RestoredChanges(FleetDbContext db, TimeProvider time)
{
    /// <summary>Due by any clock: the machine that restores may be ahead of the nodes that read the hosts.</summary>
    private static readonly DateTimeOffset AtOnce = DateTimeOffset.UnixEpoch;

    private readonly ActivityLog _activity = new(db, time);

    /// <summary>Call inside a transaction.</summary>
    public async Task<RestoredChangeCounts> DistrustAsync(CancellationToken cancellationToken)
    {
        await db.LockAsync(ChangeTransitions.Lock, cancellationToken);
        var running = await db.Changes.Where(change => change.State == ChangeState.Applying || change.State == ChangeState.RollingBack)
            .ToListAsync(cancellationToken);
        foreach (var change in running)
        {
            await db.StopRollbacksAsync(change.Id, cancellationToken);
            Move(change, ChangeState.Halted, "halted", "Halted because the database was restored from a backup. Its hosts are read again.");
        }

        await db.SaveChangesAsync(cancellationToken);
        var voided = await VoidApprovalsAsync(cancellationToken) + await VoidStandingApprovalsAsync(cancellationToken);
        await db.Changes.Where(change => change.IsCatchingUp).ExecuteUpdateAsync(set => set.SetProperty(change => change.IsCatchingUp, false), cancellationToken);
        await db.ChangeHosts.Where(row => row.CatchUpAt != null)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.CatchUpAt, (DateTimeOffset?)null), cancellationToken);
        return new RestoredChangeCounts(running.Count, voided, await MarkUnknownHostsAsync(cancellationToken));
    }

    private async Task<int> VoidApprovalsAsync(CancellationToken cancellationToken)
    {
        var open = await db.Changes.Where(change => change.State == ChangeState.Approved || (change.State == ChangeState.Halted && !change.IsWithdrawn))
            .ToListAsync(cancellationToken);
        foreach (var change in open)
        {
            var note = $"The approval by {change.Reviewer} is void, because the database was restored from a backup.";
            if (change.State == ChangeState.Halted)
            {
                change.IsApprovalVoid = true;
                Move(change, ChangeState.Halted, "approval-voided", $"{change.Note} {note}");
                continue;
            }

            change.Reviewer = null;
            change.ReviewedAt = null;
            change.ReviewReason = null;
            Move(change, ChangeState.Planned, "approval-voided", note);
        }

        return open.Count;
    }

    private async Task<int> VoidStandingApprovalsAsync(CancellationToken cancellationToken)
    {
        var approved = await db.Routines.Where(routine => routine.ApprovedDigest != null).ToListAsync(cancellationToken);
        foreach (var routine in approved)
        {
            var note = $"The standing approval by {routine.Approver} is void, because the database was restored from a backup.";
            _activity.Record(Actor.Service, "routine.approval-voided", routine.Name, note);
            routine.ForgetApproval();
        }

        return approved.Count;
    }

    private async Task<int> MarkUnknownHostsAsync(CancellationToken cancellationToken)
    {
        await db.ChangeHosts.Where(row => row.Intent != null && row.Work == HostWork.Apply)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.RollbackAsked, false), cancellationToken);

        // An interrupted write has its own way of being settled.
        var rows = db.ChangeHosts.Where(row => row.Intent == null && row.Group != null && db.ActiveHosts.Any(host => host.Id == row.HostId));

        // Each of these may have been rolled back since. Edits that later ones cover cannot be told from the value.
        var uppermost = rows.Where(row => row.Written && !db.ChangeHosts.Any(later => later.HostId == row.HostId
            && later.ChangeId > row.ChangeId
            && later.Written
            && later.Change!.Scope == row.Change!.Scope
            && later.Change.Sid == row.Change.Sid
            && later.Change.Variable == row.Change.Variable));
        await ById(uppermost).ExecuteUpdateAsync(set => set.SetProperty(row => row.VerifyAt, AtOnce).SetProperty(row => row.RollbackAsked, false), cancellationToken);

        // And each of these may have been written. Until a rollout's hosts are read, a rollback must count them in.
        var pending = rows.Where(row => row.Change!.State != ChangeState.Planning)
            .Where(row => row.State == ChangeHostState.Pending || (row.State == ChangeHostState.Unreachable && row.Change!.CatchesUp && row.WrittenAt == null));
        await ById(pending).ExecuteUpdateAsync(set => set.SetProperty(row => row.VerifyAt, AtOnce), cancellationToken);
        await ById(pending.Where(row => row.Change!.StartedAt != null)).ExecuteUpdateAsync(set => set.SetProperty(row => row.Written, true), cancellationToken);
        return await db.ChangeHosts.CountAsync(row => row.VerifyAt != null, cancellationToken);
    }

    /// <summary>SQLite cannot update a table that a join of the same statement refers to.</summary>
    private IQueryable<ChangeHost> ById(IQueryable<ChangeHost> rows) => db.ChangeHosts.Where(row => rows.Select(chosen => chosen.Id).Contains(row.Id));

    private void Move(Change change, ChangeState state, string deed, string note)
    {
        change.State = state;
        change.Note = note;
        _activity.Record(Actor.Service, $"change.{deed}", $"{change.Id}", $"{change.Title}: {note}");
    }
}
