using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Notifications.Webhooks;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Changes.Model;

internal sealed record ChangeReply(long Id, ChangeState State);

/// <summary>
/// The one way in which a change moves on: under a lock that all nodes share, and in one transaction with its activity entry and
/// its webhook. That is why two requests at once have one outcome.
/// </summary>
internal sealed class ChangeTransitions(FleetDbContext db, ChangeRules rules, ActivityLog activity, WebhookOutbox outbox, Workers workers, TimeProvider time)
{
    public const string Worker = "changes";

    private const int LongestReason = 2000;

    public static string? CheckReason(string? reason) => string.IsNullOrWhiteSpace(reason) ? null
        : reason.Length > LongestReason ? throw Refusal.BadInput($"A reason has at most {LongestReason:N0} characters.")
        : reason.Trim().ToStorable();

    /// <summary>As in "Halted by ada: wrong hosts".</summary>
    public static string Note(string deed, Actor actor, string? reason) => $"{deed} by {actor.Name}{(CheckReason(reason) is { } why ? $": {why}" : ".")}";

    public Task<T> LockedAsync<T>(Func<Task<T>> work, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync("changes", cancellationToken);
            return await work();
        },
        cancellationToken);

    /// <summary>Does what a person asked, if the rules allow it at this moment.</summary>
    /// <param name="act">Gives the change to reply with.</param>
    public async Task<ChangeReply> ActAsync(Actor actor, long id, ChangeAction action, Func<Change, Task<Change>> act, CancellationToken cancellationToken)
    {
        var result = await LockedAsync(
            async () =>
            {
                var change = await db.Changes.GetAsync(id, cancellationToken);
                await db.Entry(change).ReloadAsync(cancellationToken);
                var meant = action == ChangeAction.Apply && change.State == ChangeState.Halted ? ChangeAction.Resume : action;
                return rules.Objection(actor, change, meant) is { } objection ? throw objection : await act(change);
            },
            cancellationToken);
        await workers.WakeAsync(Worker);
        return new ChangeReply(result.Id, result.State);
    }

    /// <param name="deed">For the activity log, when the state does not say it.</param>
    public async Task<Change> MoveAsync(Actor actor, Change change, ChangeState state, string? note, CancellationToken cancellationToken, string? deed = null)
    {
        var isOver = state is ChangeState.Applied or ChangeState.RolledBack or ChangeState.Rejected or ChangeState.Expired or ChangeState.Cancelled;
        (change.State, change.Note, change.FinishedAt) = (state, note.ToStorable(), isOver ? time.GetUtcNow() : null);
        activity.Record(actor, $"change.{deed ?? state.ToKebab()}", $"{change.Id}", note is null ? change.Title : $"{change.Title}: {note}");
        (WebhookEvent Kind, string Text)? news = state switch
        {
            ChangeState.Planned when change.HostsToWrite > 0 => (WebhookEvent.ChangeAwaitingApproval, "awaits approval"),
            ChangeState.Halted => (WebhookEvent.ChangeHalted, "has halted"),
            _ when isOver && change.StartedAt is not null => (WebhookEvent.ChangeFinished, $"is {state.ToKebab().Replace('-', ' ')}"),
            _ => null,
        };
        await db.SaveChangesAsync(cancellationToken);
        if (news is var (kind, text))
        {
            var counts = await db.HostsOf(change.Id).CountByStateAsync(cancellationToken);
            var payload = new { change.Id, change.Title, change.State, change.Author, change.Digest, change.Note, counts };
            await outbox.EnqueueAsync(kind, payload, $"Change {change.Id}, {change.Title}, {text}.", $"/changes/{change.Id}", cancellationToken);
        }

        return change;
    }

    /// <summary>Ends a change for good. Hosts whose write has begun are left to finish.</summary>
    public async Task<Change> EndAsync(Actor actor, Change change, ChangeState state, string note, CancellationToken cancellationToken)
    {
        await WithdrawAsync(change, $"The change was {state.ToKebab()} before this host's turn.", cancellationToken);
        return await MoveAsync(actor, change, state, note, cancellationToken);
    }

    public Task WithdrawAsync(Change change, string reason, CancellationToken cancellationToken)
    {
        change.IsWithdrawn = true;
        return db.HostsOf(change.Id).Where(row => row.State == ChangeHostState.Pending && row.Intent == null).ExecuteUpdateAsync(
            set => set.SetProperty(row => row.State, ChangeHostState.Skipped).SetProperty(row => row.Work, HostWork.None).SetProperty(row => row.Reason, reason),
            cancellationToken);
    }
}
