using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Changes.Routines;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>Stops a change for what is no host's failure. It runs in every turn, before any write is allowed to begin.</summary>
internal sealed class RolloutBrakes(FleetDbContext db, ChangeTransitions transitions, StandingRuns routines, TimeProvider time)
{
    public async Task ApplyAsync(IEnumerable<Change> changes, CancellationToken cancellationToken)
    {
        var now = time.GetUtcNow();
        foreach (var change in changes)
        {
            switch (change)
            {
                case { State: ChangeState.Applying, SuspendedCredential: { } credential }:
                    var note = $"The credential {credential} is suspended. Have an admin update or resume it, then resume this change.";
                    await transitions.MoveAsync(Actor.Service, change, ChangeState.Halted, note, cancellationToken);
                    break;
                case { State: ChangeState.Applying, GateObjection: { } objection }:
                    await transitions.MoveAsync(Actor.Service, change, ChangeState.Halted, objection, cancellationToken);
                    break;
                case { State: ChangeState.Applying, IsStandingApproved: true } when !await routines.IsCoveredAsync(change, cancellationToken):
                    change.IsApprovalVoid = true;
                    var ended = $"The standing approval of the routine {change.Routine} has ended. Have this plan approved, or cancel it.";
                    await transitions.MoveAsync(Actor.Service, change, ChangeState.Halted, ended, cancellationToken);
                    break;
                case { State: ChangeState.Applying } when change.ExpiresAt <= now:
                    await StopIfUnbegunAsync(change, cancellationToken);
                    break;
                case { HasUnrecordedWrite: true, StartedAt: null }:
                    await OwnUpToRolloutAsync(change, now, cancellationToken);
                    break;
            }
        }
    }

    /// <summary>An approval must be alive at the first write. A rollout that has begun goes on, or long waves could never end.</summary>
    private async Task StopIfUnbegunAsync(Change change, CancellationToken cancellationToken)
    {
        const string Note = "Its approval lapsed before its first host was written.";
        await db.SaveChangesAsync(cancellationToken);
        var rows = db.HostsOf(change.Id);
        if (await rows.AnyAsync(row => row.Written, cancellationToken))
        {
            return;
        }

        // A write that is under way may yet land, and a halted change can be rolled back.
        if (await rows.AnyAsync(row => row.Intent != null, cancellationToken))
        {
            await transitions.MoveAsync(Actor.Service, change, ChangeState.Halted, Note, cancellationToken);
            return;
        }

        await transitions.EndAsync(Actor.Service, change, ChangeState.Expired, Note, cancellationToken);
    }

    /// <summary>The restored database has it as never started, and a host says otherwise.</summary>
    private Task<Change> OwnUpToRolloutAsync(Change change, DateTimeOffset now, CancellationToken cancellationToken)
    {
        const string Note = "Hosts hold its edit: it was applied after the database's backup was made.";
        change.StartedAt = now;
        change.IsApprovalVoid = true;
        return transitions.MoveAsync(Actor.Service, change, ChangeState.Halted, Note, cancellationToken);
    }
}
