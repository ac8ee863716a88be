using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Control;

/// <summary>Starts and stops rollouts. Once a halt or cancel has been answered, only hosts whose backup had begun are still written.</summary>
internal sealed class ChangeControls(FleetDbContext db, ChangeTransitions transitions, TimeProvider time)
{
    /// <summary>Starts an approved change, or resumes a halted one. Hosts that failed are not tried again.</summary>
    public Task<ChangeReply> ApplyAsync(Actor actor, long id, CancellationToken cancellationToken) =>
        transitions.ActAsync(actor, id, ChangeAction.Apply, change => BeginAsync(actor, change, cancellationToken), cancellationToken);

    public Task<ChangeReply> HaltAsync(Actor actor, long id, CancellationToken cancellationToken) => HaltAsync(actor, id, reason: null, cancellationToken);

    public Task<ChangeReply> HaltAsync(Actor actor, long id, string? reason, CancellationToken cancellationToken) =>
        transitions.ActAsync(actor, id, ChangeAction.Halt, change => StopAsync(actor, change, ChangeTransitions.Note("Halted", actor, reason), cancellationToken), cancellationToken);

    public Task<ChangeReply> CancelAsync(Actor actor, long id, CancellationToken cancellationToken) => CancelAsync(actor, id, reason: null, cancellationToken);

    public Task<ChangeReply> CancelAsync(Actor actor, long id, string? reason, CancellationToken cancellationToken) => transitions.ActAsync(
        actor, id, ChangeAction.Cancel, change => EndAsync(actor, change, reason, cancellationToken), cancellationToken);

    /// <summary>For a change that is known to be approved. Call under the lock of changes.</summary>
    public async Task<Change> BeginAsync(Actor actor, Change change, CancellationToken cancellationToken)
    {
        var (now, resumed, rollout) = (time.GetUtcNow(), change.StartedAt is not null, change.ReadRollout());
        if (rollout.Window?.Fault() is { } fault)
        {
            throw Refusal.Conflict($"The rollout cannot start: {fault}.");
        }

        if (change.Wave <= 1 && rollout.FirstOpening(rollout.StartAt > now ? rollout.StartAt.Value : now) is var start && start >= change.ExpiresAt)
        {
            throw Refusal.Conflict($"The rollout could not start until {start:u}, and its approval lapses at {change.ExpiresAt:u}. Have a new plan approved nearer the time.");
        }

        (change.StartedAt, change.NotBefore, change.Failures) = (change.StartedAt ?? now, change.NotBefore ?? rollout.StartAt, 0);
        change.CatchesUp = rollout.CatchUp;
        return await transitions.MoveAsync(
            actor, change, ChangeState.Applying, $"{(resumed ? "Resumed" : "Started")} by {actor.Name}.", cancellationToken, resumed ? "resumed" : "apply-started");
    }

    /// <summary>An applied change has only its catching up left to cancel, and stays applied.</summary>
    private Task<Change> EndAsync(Actor actor, Change change, string? reason, CancellationToken cancellationToken)
    {
        if (change.State != ChangeState.Applied)
        {
            return transitions.EndAsync(actor, change, ChangeState.Cancelled, ChangeTransitions.Note("Cancelled", actor, reason), cancellationToken);
        }

        var note = ChangeTransitions.Note("Catching up was stopped", actor, reason);
        return transitions.EndAsync(actor, change, ChangeState.Applied, note, cancellationToken, "catch-up-stopped");
    }

    private async Task<Change> StopAsync(Actor actor, Change change, string note, CancellationToken cancellationToken)
    {
        await db.StopRollbacksAsync(change.Id, cancellationToken);
        return await transitions.MoveAsync(actor, change, ChangeState.Halted, note, cancellationToken);
    }
}
