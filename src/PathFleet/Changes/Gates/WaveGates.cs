using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Changes;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Changes.Gates;

/// <summary>
/// The gate before each wave but the first. While it is shut, the wave has its hosts and none of them is queued, so nothing can write to them.
/// </summary>
internal sealed class WaveGates(FleetDbContext db, ChangeTransitions transitions, ChangeNews news, ActivityLog activity, TimeProvider time)
{
    /// <summary>Call in the transaction that moves the change on to its next wave.</summary>
    public async Task ShutAsync(Change change, CancellationToken cancellationToken)
    {
        var rollout = change.ReadRollout();
        change.IsGateShut = true;
        if (rollout.Gate != RolloutGate.Manual)
        {
            DateTimeOffset? firstCheck = rollout.Gate == RolloutGate.Time ? change.NextStart(time.GetUtcNow()) : time.GetUtcNow();
            await db.HostsOf(change.Id).Where(row => row.Wave == change.Wave - 1 && row.State == ChangeHostState.Applied)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.CheckAt, firstCheck), cancellationToken);
        }

        if (rollout.Gate != RolloutGate.Time)
        {
            await AnnounceAsync(change, rollout.Gate, cancellationToken);
        }
    }

    /// <summary>Opens a gate that waits for hosts, once it has no more to ask.</summary>
    public async Task OpenIfPassedAsync(Change change, CancellationToken cancellationToken)
    {
        var rows = db.HostsOf(change.Id);
        if (change.ReadRollout().Gate == RolloutGate.Manual || await rows.Awaited().AnyAsync(cancellationToken))
        {
            return;
        }

        var overwritten = rows.Where(row => row.CheckAt != null && row.State == ChangeHostState.Conflict);
        var names = await overwritten.OrderBy(row => row.Id).Select(row => row.Name).ToListAsync(cancellationToken);
        if (names.Count == 0)
        {
            await OpenAsync(change, cancellationToken);
            return;
        }

        // They are named once, all together, and whoever resumes has decided to go on without them.
        await overwritten.ExecuteUpdateAsync(set => set.SetProperty(row => row.CheckAt, (DateTimeOffset?)null), cancellationToken);
        var note = $"Something else has edited the new value on {Counts.List(names)} since it was written.";
        await transitions.MoveAsync(Actor.Service, change, ChangeState.Halted, note, cancellationToken);
    }

    /// <param name="wave">The wave that the caller means to start, so that a repeated request cannot open a later gate.</param>
    public Task<ChangeReply> ContinueAsync(Actor actor, long id, int? wave, CancellationToken cancellationToken) => transitions.ActAsync(
        actor,
        id,
        ChangeAction.Continue,
        async change =>
        {
            if (wave is not null && wave != change.Wave)
            {
                throw Refusal.Conflict($"Change {id} is waiting before wave {change.Wave}, not wave {wave}.");
            }

            await OpenAsync(change, cancellationToken);
            change.Note = $"Continued by {actor.Name}.";
            activity.Record(actor, "change.continued", $"{id}", $"{change.Title}: wave {change.Wave}");
            await db.SaveChangesAsync(cancellationToken);
            return change;
        },
        cancellationToken);

    /// <summary>Brings forward the next check of every host that a restart gate waits for.</summary>
    public async Task CheckNowAsync(Actor actor, long id, CancellationToken cancellationToken)
    {
        actor.Require(Role.Operator);
        var change = await db.Changes.AsNoTracking().GetAsync(id, cancellationToken);
        if (change.ReadRollout().Gate == RolloutGate.Restart)
        {
            DateTimeOffset? now = time.GetUtcNow();
            var awaited = db.HostsOf(id).Awaited();
            await transitions.LockedAsync(() => awaited.ExecuteUpdateAsync(set => set.SetProperty(row => row.CheckAt, now), cancellationToken), cancellationToken);
        }
    }

    private Task<int> OpenAsync(Change change, CancellationToken cancellationToken)
    {
        change.IsGateShut = false;
        change.Note = change.ReadRollout().Gate == RolloutGate.Restart ? $"Wave {change.Wave - 1} has restarted." : change.Note;
        return db.HostsOf(change.Id).Where(row => row.Wave == change.Wave && row.State == ChangeHostState.Pending)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Work, HostWork.Apply), cancellationToken);
    }

    private async Task AnnounceAsync(Change change, RolloutGate gate, CancellationToken cancellationToken)
    {
        change.Note = gate == RolloutGate.Manual
            ? $"Wave {change.Wave - 1} is written. An operator continues with wave {change.Wave}."
            : $"Wave {change.Wave - 1} is written. Restart its hosts: wave {change.Wave} starts once they and their services are back.";
        await news.AnnounceAsync(change, WebhookEvent.ChangeWaiting, cancellationToken);
        await db.SaveChangesAsync(cancellationToken);
    }
}
