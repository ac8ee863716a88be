using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Storage;

namespace PathFleet.Audit.Retention;

/// <summary>Drops snapshots that were replaced long ago and that nothing refers to.</summary>
internal sealed class OldSnapshots(FleetDbContext db)
{
    private const int HostsPerWrite = 500;

    /// <returns>How many were dropped.</returns>
    public async Task<int> DropAsync(DateTimeOffset othersBefore, DateTimeOffset pathsBefore, CancellationToken cancellationToken)
    {
        var replacedAny = await db.Snapshots
            .Where(snapshot => snapshot.ChangeId == null && snapshot.TakenAt < (snapshot.PathChanged ? pathsBefore : othersBefore))
            .Where(snapshot => db.HostStates.Any(state => state.HostId == snapshot.HostId && state.SnapshotId != snapshot.Id))
            .Select(snapshot => snapshot.HostId)
            .Distinct()
            .ToListAsync(cancellationToken);
        var dropped = 0;
        foreach (var hostIds in replacedAny.Chunk(HostsPerWrite))
        {
            dropped += await db.WriteAsync(() => DropAsync(hostIds, othersBefore, pathsBefore, cancellationToken), cancellationToken);
        }

        return dropped;
    }

    /// <summary>The steps whose successor is older than the time. One that PathFleet made stays, and so does the one before it.</summary>
    private static IEnumerable<Step> Outlived(IEnumerable<Step> steps, DateTimeOffset before) => steps.Zip(steps.Skip(1))
        .Where(pair => pair.Second.TakenAt < before && !pair.First.ByPathFleet && !pair.Second.ByPathFleet)
        .Select(pair => pair.First);

    private async Task<int> DropAsync(long[] hostIds, DateTimeOffset othersBefore, DateTimeOffset pathsBefore, CancellationToken cancellationToken)
    {
        await db.LockAsync(ObservationStore.Lock, cancellationToken);
        var steps = await db.Snapshots.Where(snapshot => EF.Parameter(hostIds).Contains(snapshot.HostId))
            .OrderBy(snapshot => snapshot.Id)
            .Select(snapshot => new Step(snapshot.Id, snapshot.HostId, snapshot.TakenAt, snapshot.PathChanged, snapshot.ChangeId != null))
            .ToListAsync(cancellationToken);
        var alarms = db.Alarms.Where(alarm => EF.Parameter(hostIds).Contains(alarm.HostId));
        var states = db.HostStates.Where(state => EF.Parameter(hostIds).Contains(state.HostId));
        var referredTo = await states.Select(state => state.EarlierSnapshotId ?? 0)
            .Concat(states.Select(state => state.UncutSnapshotId ?? 0))
            .Concat(alarms.Select(alarm => alarm.SnapshotId))
            .Concat(alarms.Select(alarm => alarm.EarlierSnapshotId))
            .ToListAsync(cancellationToken);
        var ids = steps.GroupBy(step => step.HostId)
            .SelectMany(host => Outlived(host, othersBefore).Where(step => !step.PathChanged).Concat(Outlived(host.Where(step => step.PathChanged), pathsBefore)))
            .Select(step => step.Id)
            .Except(referredTo)
            .ToList();
        return await db.Snapshots.Where(snapshot => EF.Parameter(ids).Contains(snapshot.Id)).ExecuteDeleteAsync(cancellationToken);
    }

    private sealed record Step(long Id, long HostId, DateTimeOffset TakenAt, bool PathChanged, bool ByPathFleet);
}
