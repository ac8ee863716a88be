using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>
/// Keeps trying the hosts that a rollout could not reach. The change stays applied while they are only asked; those that answer
/// are written as a further wave, so that its gates, window and limit of failures hold for them too.
/// </summary>
internal sealed class CatchUp(FleetDbContext db, ChangeTransitions transitions, ActivityLog activity, ChangeSettings settings, TimeProvider time)
{
    private const int RechecksAtMost = 60;
    private const int AsksPerWait = 4;

    /// <summary>Enters what came of asking a host whether it is there.</summary>
    public static void Enter(ChangeHost row, HostOutcome outcome, ChangeSettings settings, DateTimeOffset now)
    {
        var change = row.Change!;
        if (outcome.Ending == Ending.Released || row.CatchUpAt is null || !change.MayCatchUp(now))
        {
            return;
        }

        row.Reason = outcome.Reason.ToStorable();
        if (outcome.Ending is Ending.Done or Ending.Skipped)
        {
            row.State = outcome.Ending == Ending.Done ? ChangeHostState.Pending : ChangeHostState.Skipped;
            row.Wave = null;
            row.CatchUpAt = null;
            return;
        }

        // A rejected logon counts towards a lockout, so that host waits until a scan has read it.
        var waited = (now - change.StartedAt!.Value).Ticks;
        var patience = Math.Clamp(waited / AsksPerWait, settings.RecheckInterval.Ticks, settings.RecheckInterval.Ticks * RechecksAtMost);
        row.CatchUpAt = outcome.Credential is { WasTried: true } ? change.ExpiresAt : now.AddTicks(patience);
    }

    /// <summary>Call as the last wave ends. Gives the number of hosts that it will keep trying.</summary>
    public async Task<int> BookAsync(Change change, CancellationToken cancellationToken)
    {
        var now = time.GetUtcNow();
        if (!change.CatchesUp || change.IsWithdrawn || change.IsApprovalVoid || change.ExpiresAt <= now)
        {
            await ForgetAsync(change, cancellationToken);
            return 0;
        }

        DateTimeOffset? first = now + settings.RecheckInterval;
        var missed = db.HostsOf(change.Id).Where(row => row.State == ChangeHostState.Unreachable && row.Group != null && row.WrittenAt == null && !row.Written);
        var count = await missed.ExecuteUpdateAsync(set => set.SetProperty(row => row.CatchUpAt, row => row.CatchUpAt ?? first), cancellationToken);
        change.IsCatchingUp = count > 0;
        return count;
    }

    /// <summary>For an applied change that is catching up.</summary>
    public async Task AdvanceAsync(Change change, CancellationToken cancellationToken)
    {
        var rows = db.HostsOf(change.Id);
        var answering = await rows.CountAsync(row => row.State == ChangeHostState.Pending, cancellationToken);
        if (answering > 0)
        {
            var note = $"Catching up with {Counts.Of(answering, "host")} that the rollout could not reach.";
            await transitions.MoveAsync(Actor.Service, change, ChangeState.Applying, note, cancellationToken, "catching-up");
            return;
        }

        var left = await rows.CountAsync(row => row.CatchUpAt != null, cancellationToken);
        if (left == 0 || !change.MayCatchUp(time.GetUtcNow()))
        {
            await ForgetAsync(change, cancellationToken);
            activity.Record(Actor.Service, "change.catch-up-ended", $"{change.Id}", $"{change.Title}: {Counts.Of(left, "host")} not reached in time.");
        }
    }

    /// <summary>Takes the hosts that have answered, and are not in hand, out of their wave. True when none is left in it.</summary>
    public async Task<bool> TryGiveUpAsync(Change change, CancellationToken cancellationToken)
    {
        var waiting = db.HostsOf(change.Id).Where(row => row.State == ChangeHostState.Pending);
        await waiting.Where(row => row.ClaimedBy == null && row.Intent == null).ExecuteUpdateAsync(
            set => set.SetProperty(row => row.State, ChangeHostState.Skipped)
                .SetProperty(row => row.Work, HostWork.None)
                .SetProperty(row => row.Reason, "It answered late, and the approval lapsed before its turn."),
            cancellationToken);
        return !await waiting.AnyAsync(cancellationToken);
    }

    private async Task ForgetAsync(Change change, CancellationToken cancellationToken)
    {
        if (change.IsCatchingUp)
        {
            change.IsCatchingUp = false;
            await db.HostsOf(change.Id).ExecuteUpdateAsync(set => set.SetProperty(row => row.CatchUpAt, (DateTimeOffset?)null), cancellationToken);
        }
    }
}
