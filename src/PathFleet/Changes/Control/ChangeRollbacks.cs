using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Control;

internal sealed class ChangeRollbacks(FleetDbContext db, ChangeTransitions transitions)
{
    /// <summary>Needs no approval. Asking again tries the hosts that an earlier rollback could not finish.</summary>
    /// <param name="hosts">Null for the whole change, which also stops its rollout for good.</param>
    public Task<ChangeReply> StartAsync(Actor actor, long id, IReadOnlyList<string>? hosts, CancellationToken cancellationToken) => transitions.ActAsync(
        actor,
        id,
        ChangeAction.Rollback,
        async change =>
        {
            if (hosts is not null && change.State == ChangeState.Applying)
            {
                throw Refusal.Conflict($"Halt change {id} before rolling back some of its hosts.");
            }

            if (hosts is null)
            {
                await transitions.WithdrawAsync(change, "The change was rolled back before this host's turn.", cancellationToken);
            }

            // A host that is being written is queued when its outcome is known.
            var touched = (await db.HostsOf(id).NamedAsync(hosts, cancellationToken)).Where(row => row.Written || row.Intent != null);
            var count = await touched.ExecuteUpdateAsync(set => set.SetProperty(row => row.RollbackAsked, true), cancellationToken);
            if (count == 0 && (hosts is not null || change.State == ChangeState.RolledBack))
            {
                throw Refusal.Conflict($"None of these hosts holds an edit of change {id}, so there is nothing to roll back.");
            }

            await touched.Where(row => row.Intent == null).ExecuteUpdateAsync(set => set.SetProperty(row => row.Work, HostWork.Rollback), cancellationToken);
            change.StateBeforeRollback = hosts is null ? null : change.State;
            var note = $"{actor.Name} is rolling back {(hosts is null ? "all" : string.Join(", ", hosts.Take(5)) + (hosts.Count > 5 ? " and others" : ""))}.";
            return await transitions.MoveAsync(actor, change, ChangeState.RollingBack, note, cancellationToken, "rollback-started");
        },
        cancellationToken);
}

internal static class RollbackQueue
{
    /// <summary>Takes the hosts whose rollback has not begun off the queue.</summary>
    public static Task StopRollbacksAsync(this FleetDbContext db, long changeId, CancellationToken cancellationToken) => db.HostsOf(changeId)
        .Where(row => row.RollbackAsked && (row.Work == HostWork.Apply || (row.Work == HostWork.Rollback && row.Intent == null)))
        .ExecuteUpdateAsync(
            set => set.SetProperty(row => row.RollbackAsked, false).SetProperty(row => row.Work, row => row.Intent == null ? HostWork.None : row.Work),
            cancellationToken);
}
