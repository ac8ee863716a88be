using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Changes.Drafting;
using PathFleet.Changes.Gates;
using PathFleet.Changes.Model;
using PathFleet.Changes.Routines;
using PathFleet.Core.Fixes;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>The moves that a change makes by itself: to its next wave, to a halt, to its end.</summary>
internal sealed class ChangeProgress(
    FleetDbContext db, ChangeTransitions transitions, PlanSeal seal, StandingRuns routines, WaveGates gates, CatchUp catchUp, TimeProvider time)
{
    public async Task HaltFailingAsync(IEnumerable<Change> changes, CancellationToken cancellationToken)
    {
        foreach (var change in changes.Where(change => change is { State: ChangeState.Applying, Failures: > 0 } && change.Failures > change.ReadRollout().MaxFailures))
        {
            var note = change.Failures == 1 ? "A host has failed." : $"{change.Failures:N0} hosts have failed.";
            await transitions.MoveAsync(Actor.Service, change, ChangeState.Halted, note, cancellationToken);
        }
    }

    public async Task AdvanceAsync(Change change, CancellationToken cancellationToken)
    {
        var rows = db.HostsOf(change.Id);
        switch (change.State)
        {
            case ChangeState.Planned or ChangeState.Approved when change.StateAt(time.GetUtcNow()) == ChangeState.Expired:
                var note = change.State == ChangeState.Planned ? "Nobody approved it in time." : "It was not applied before its approval lapsed.";
                await transitions.EndAsync(Actor.Service, change, ChangeState.Expired, note, cancellationToken);
                break;
            case ChangeState.Planning when !await IsQueuedAsync(HostWork.Plan):
                await (change.Routine is null ? seal.SealAsync(Actor.Service, change, cancellationToken) : routines.SealAsync(change, cancellationToken));
                break;
            case ChangeState.Applying when change.IsCatchingUp && change.ExpiresAt <= time.GetUtcNow():
                await EndLapsedCatchUpAsync(change, cancellationToken);
                break;
            case ChangeState.Applying when change.IsGateShut:
                await gates.OpenIfPassedAsync(change, cancellationToken);
                break;
            case ChangeState.Applying when !await IsQueuedAsync(HostWork.Apply):
                await NextWaveAsync(change, cancellationToken);
                break;
            case ChangeState.RollingBack when !await IsQueuedAsync(HostWork.Rollback) && !await rows.AnyAsync(row => row.Intent != null && row.RetryAt == null, cancellationToken):
                await EndRollbackAsync(change, cancellationToken);
                break;
            case not (ChangeState.Applying or ChangeState.RollingBack) when change.HasLateOutcome:
                await ReconsiderAsync(change, cancellationToken);
                break;
            case ChangeState.Applied when change.IsCatchingUp:
                await catchUp.AdvanceAsync(change, cancellationToken);
                break;
        }

        // A host in doubt holds up nothing: it may never answer.
        Task<bool> IsQueuedAsync(HostWork work) => rows.AnyAsync(row => row.Work == work && row.RetryAt == null, cancellationToken);
    }

    private async Task NextWaveAsync(Change change, CancellationToken cancellationToken)
    {
        var waiting = db.HostsOf(change.Id).Where(row => row.State == ChangeHostState.Pending);
        if (!await waiting.AnyAsync(cancellationToken))
        {
            await FinishAsync(change, ChangeState.Applied, cancellationToken);
            return;
        }

        // A wave in which nothing was written has proved nothing, so it takes more hosts instead of ending.
        var rollout = change.ReadRollout();
        if (change.Wave == 0)
        {
            change.Wave = 1;
        }
        else if (await db.HostsOf(change.Id).AnyAsync(row => row.State == ChangeHostState.Applied && row.Wave == change.Wave, cancellationToken))
        {
            change.Wave++;
            change.NotBefore = time.GetUtcNow().AddSeconds(rollout.PauseSeconds);
            await gates.ShutAsync(change, cancellationToken);
        }

        var work = change.IsGateShut ? HostWork.None : HostWork.Apply;
        await waiting.InRolloutOrder().Take(rollout.SizeOf(change.Wave, change.HostsToWrite))
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Work, work).SetProperty(row => row.Wave, change.Wave), cancellationToken);
    }

    private async Task EndLapsedCatchUpAsync(Change change, CancellationToken cancellationToken)
    {
        if (await catchUp.TryGiveUpAsync(change, cancellationToken))
        {
            change.IsGateShut = false;
            await FinishAsync(change, ChangeState.Applied, cancellationToken);
        }
    }

    private async Task EndRollbackAsync(Change change, CancellationToken cancellationToken)
    {
        var isAllBack = change.StateBeforeRollback == ChangeState.Applied && !await db.HostsOf(change.Id).AnyAsync(row => row.Written, cancellationToken);
        var state = isAllBack ? ChangeState.RolledBack : change.StateBeforeRollback ?? ChangeState.RolledBack;
        await FinishAsync(change, state, cancellationToken, state == ChangeState.RolledBack ? null : "hosts-rolled-back");
    }

    /// <summary>A host that was in doubt has answered after its change stopped.</summary>
    private async Task ReconsiderAsync(Change change, CancellationToken cancellationToken)
    {
        var rows = db.HostsOf(change.Id);
        if (await rows.AnyAsync(row => row.Work == HostWork.Rollback && row.Intent == null, cancellationToken))
        {
            change.StateBeforeRollback = change.State;
            await transitions.MoveAsync(Actor.Service, change, ChangeState.RollingBack, "A host that was in doubt holds the edit.", cancellationToken, "rollback-resumed");
        }
        else if (change is { State: ChangeState.Halted, IsWithdrawn: false }
            && !await rows.AnyAsync(row => row.State == ChangeHostState.Pending || row.State == ChangeHostState.Failed, cancellationToken))
        {
            await FinishAsync(change, ChangeState.Applied, cancellationToken);
        }
        else if (change.State is ChangeState.Applied or ChangeState.RolledBack)
        {
            await FinishAsync(change, change.State, cancellationToken, "host-settled");
        }
    }

    private async Task FinishAsync(Change change, ChangeState state, CancellationToken cancellationToken, string? deed = null)
    {
        var rows = db.HostsOf(change.Id);
        var note = $"{(await rows.CountByStateAsync(cancellationToken)).Summary()}.";
        if (await rows.CountAsync(row => row.RollbackAsked && row.Written, cancellationToken) is > 0 and var left)
        {
            note += $" {RollbackWording.StillHeld(left)}, and could not be rolled back.";
        }

        var awaited = state == ChangeState.Applied ? await catchUp.BookAsync(change, cancellationToken) : 0;
        if (awaited > 0)
        {
            note += $" {Counts.Of(awaited, "host")} will be tried until {change.ExpiresAt:u} at the latest.";
        }

        if (change.Scope != EditScope.FolderPermissions && await rows.AnyAsync(row => row.WrittenAt != null, cancellationToken))
        {
            note += " New logons see the new value; running programs and services keep the old one until their host restarts.";
        }

        await transitions.MoveAsync(Actor.Service, change, state, note, cancellationToken, deed);
    }
}
