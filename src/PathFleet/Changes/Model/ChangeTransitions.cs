using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Model;

internal sealed record ChangeReply(long Id, ChangeState State);

/// <summary>
/// The one way in which a change moves on: under a lock that all nodes share, and in one transaction with its activity entry and
/// its webhook. That is why two requests at once have one outcome.
/// </summary>
internal sealed class ChangeTransitions(FleetDbContext db, ChangeRules rules, ActivityLog activity, ChangeNews news, Workers workers, TimeProvider time)
{
    public const string Worker = "changes";
    public const string Lock = "changes";

    private const int LongestReason = 2000;

    public static string? CheckReason(string? reason) => string.IsNullOrWhiteSpace(reason) ? null
        : reason.Length > LongestReason ? throw Refusal.BadInput($"A reason has at most {LongestReason:N0} characters.")
        : reason.Trim().ToStorable();

    /// <summary>As in "Halted by ada: wrong hosts".</summary>
    public static string Note(string deed, Actor actor, string? reason) => $"{deed} by {actor.Name}{(CheckReason(reason) is { } why ? $": {why}" : ".")}";

    public Task<T> LockedAsync<T>(Func<Task<T>> work, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(Lock, cancellationToken);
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
        var earlier = change.State;
        var isOver = state is ChangeState.Applied or ChangeState.RolledBack or ChangeState.Rejected or ChangeState.Expired or ChangeState.Cancelled;
        change.State = state;
        change.Note = note.ToStorable();
        change.FinishedAt = isOver ? time.GetUtcNow() : null;
        activity.Record(actor, $"change.{deed ?? state.ToKebab()}", $"{change.Id}", note is null ? change.Title : $"{change.Title}: {note}");
        await db.SaveChangesAsync(cancellationToken);
        await news.AnnounceAsync(change, earlier, cancellationToken);
        return change;
    }

    /// <summary>Ends a change for good. Hosts whose write has begun are left to finish.</summary>
    public async Task<Change> EndAsync(Actor actor, Change change, ChangeState state, string note, CancellationToken cancellationToken, string? deed = null)
    {
        await WithdrawAsync(change, $"The change was {state.ToKebab()} before this host's turn.", cancellationToken);
        return await MoveAsync(actor, change, state, note, cancellationToken, deed);
    }

    public Task WithdrawAsync(Change change, string reason, CancellationToken cancellationToken)
    {
        change.IsWithdrawn = true;
        return db.HostsOf(change.Id).Where(row => row.State == ChangeHostState.Pending && row.Intent == null).ExecuteUpdateAsync(
            set => set.SetProperty(row => row.State, ChangeHostState.Skipped).SetProperty(row => row.Work, HostWork.None).SetProperty(row => row.Reason, reason),
            cancellationToken);
    }
}
