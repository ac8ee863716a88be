using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Changes.Control;
using PathFleet.Changes.Drafting;
using PathFleet.Changes.Model;
using PathFleet.Platform.Configuration;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Routines;

/// <summary>Ends a routine's dry run: its harmless part starts under the standing approval, and the rest waits as a draft.</summary>
internal sealed class StandingRuns(
    FleetDbContext db, ChangeTransitions transitions, PlanSeal seal, ChangeControls controls, WriteSettings writes, TimeProvider time)
{
    /// <summary>Whether the approval that a change was started under still holds.</summary>
    public async Task<bool> IsCoveredAsync(Change change, CancellationToken cancellationToken)
    {
        var routine = await LiveRoutine.FindAsync(db, change.Routine, cancellationToken);
        return routine?.ApprovalAt(time.GetUtcNow()) is { } approval && approval.Digest == change.RoutineDigest;
    }

    /// <summary>Call under the lock of changes.</summary>
    public async Task SealAsync(Change change, CancellationToken cancellationToken)
    {
        var toWrite = db.HostsOf(change.Id).Where(row => row.State == ChangeHostState.Pending);
        var routine = await LiveRoutine.FindAsync(db, change.Routine, cancellationToken);
        var count = await toWrite.CountAsync(cancellationToken);
        if (routine is null || count == 0)
        {
            await seal.SealAsync(Actor.Service, change, cancellationToken);
            await transitions.EndAsync(Actor.Service, change, ChangeState.Cancelled, "The routine's dry run found nothing to write.", cancellationToken);
            return;
        }

        if (await WhyAllWaitsAsync(routine, change, count, cancellationToken) is { } reason)
        {
            await seal.SealAsync(routine.Actor, change, cancellationToken);
            change.RoutineNote = reason;
            return;
        }

        // A machine waits under all its names.
        var doubtful = toWrite.Where(row => row.Reason != null || row.MachineWarning != null).Select(row => row.Machine);
        var waiting = await toWrite.Where(row => doubtful.Contains(row.Machine)).Select(row => row.Id).ToListAsync(cancellationToken);
        if (waiting.Count == count)
        {
            await SealWaitingAsync(routine, change, cancellationToken);
            return;
        }

        if (waiting.Count > 0)
        {
            await SealWaitingAsync(routine, await SplitOffAsync(change, waiting, cancellationToken), cancellationToken);
        }

        await StartAsync(routine, change, cancellationToken);
    }

    private async Task<string?> WhyAllWaitsAsync(LiveRoutine routine, Change change, int count, CancellationToken cancellationToken)
    {
        var now = time.GetUtcNow();
        if (routine.ApprovalAt(now) is not { } approval || approval.Digest != change.RoutineDigest)
        {
            return routine.WhyVoid(now) ?? "The routine has no standing approval for this plan.";
        }

        if (count > routine.Terms.MaxHosts)
        {
            return $"It would write to more hosts than the {routine.Terms.MaxHosts:N0} that the routine may by itself.";
        }

        if (writes.ReadOnly)
        {
            return "PathFleet is read-only.";
        }

        if (change.ReadRollout().FirstOpening(now) >= approval.ExpiresAt)
        {
            return "The standing approval lapses before the window next opens.";
        }

        var halted = await db.Changes.Where(other => other.Routine == routine.Name && other.State == ChangeState.Halted && !other.IsApprovalVoid)
            .MinAsync(other => (long?)other.Id, cancellationToken);
        return halted is null ? null : $"The routine applies nothing by itself while its change {halted} is halted.";
    }

    private async Task SealWaitingAsync(LiveRoutine routine, Change draft, CancellationToken cancellationToken)
    {
        var waiting = db.HostsOf(draft.Id).Where(row => row.State == ChangeHostState.Pending && (row.Reason != null || row.MachineWarning != null));
        var first = await waiting.OrderBy(row => row.Id).Select(row => new { row.Name, Why = row.Reason ?? row.MachineWarning }).FirstAsync(cancellationToken);
        var others = await waiting.CountAsync(cancellationToken) > 1 ? " The list of hosts gives the reason for each." : "";
        draft.RoutineNote = $"The standing approval does not cover {first.Name}: {first.Why}{others}";
        await seal.SealAsync(routine.Actor, draft, cancellationToken);
    }

    private async Task<Change> SplitOffAsync(Change change, List<long> rowIds, CancellationToken cancellationToken)
    {
        var draft = db.Changes.Add(new Change
        {
            Title = change.Title,
            Scope = change.Scope,
            Fixes = change.Fixes,
            Rollout = change.Rollout,
            Routine = change.Routine,
            RoutineDigest = change.RoutineDigest,
            AuthorId = change.AuthorId,
            AuthorMakerIds = change.AuthorMakerIds,
            Author = change.Author,
            CreatedAt = change.CreatedAt,
        }).Entity;
        await db.SaveChangesAsync(cancellationToken);
        await db.ChangeHosts.Where(row => EF.Parameter(rowIds).Contains(row.Id))
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.ChangeId, draft.Id), cancellationToken);

        // Sealing loads rows, and must not be given those that this turn still remembers under the old change.
        var moved = rowIds.ToHashSet();
        foreach (var entry in db.ChangeTracker.Entries<ChangeHost>().Where(entry => moved.Contains(entry.Entity.Id)).ToList())
        {
            entry.State = EntityState.Detached;
        }

        return draft;
    }

    private async Task StartAsync(LiveRoutine routine, Change change, CancellationToken cancellationToken)
    {
        var approval = routine.ApprovalAt(time.GetUtcNow());
        change.IsStandingApproved = approval is not null;
        await seal.SealAsync(routine.Actor, change, cancellationToken);
        if (approval is null || change.ReadRollout().FirstOpening(time.GetUtcNow()) >= approval.ExpiresAt)
        {
            change.IsStandingApproved = false;
            return;
        }

        var note = $"Under the standing approval that {approval.By} gave the routine {routine.Name} on {approval.At:u}, digest {approval.Digest}.";
        change.Reviewer = approval.By;
        change.ReviewedAt = time.GetUtcNow();
        change.ReviewReason = $"Standing approval of the routine {routine.Name}";
        change.ExpiresAt = approval.ExpiresAt;
        await transitions.MoveAsync(routine.Actor, change, ChangeState.Approved, note, cancellationToken);
        await controls.BeginAsync(routine.Actor, change, cancellationToken);
    }
}
