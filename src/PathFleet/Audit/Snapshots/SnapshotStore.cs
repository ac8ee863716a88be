using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Core.Fixes;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Snapshots;

/// <summary>Turns readings into each host's status, snapshots, findings and alarms.</summary>
internal sealed class SnapshotStore(FleetDbContext db, ObservationStore observations, SnapshotWriter writer, ListingCache listings)
{
    /// <summary>Joins the caller's transaction. It costs a dozen statements however many readings it is given, so give it many.</summary>
    /// <returns>The hosts whose PATH differed from their last snapshot's.</returns>
    public Task<HashSet<long>> RecordAsync(IReadOnlyList<VisitResult> readings, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(ObservationStore.Lock, cancellationToken);
            var changed = new HashSet<long>();
            foreach (var round in Rounds(readings.GroupBy(reading => reading.HostId)))
            {
                changed.UnionWith(await RecordRoundAsync(round, cancellationToken));
            }

            return changed;
        },
        cancellationToken);

    /// <summary>Everyone's first item, then everyone's second, and so on.</summary>
    private static IEnumerable<List<T>> Rounds<T>(IEnumerable<IEnumerable<T>> byHost) =>
        byHost.SelectMany(items => items.Index()).GroupBy(item => item.Index, item => item.Item).Select(round => round.ToList());

    private static bool MayShowAWrite(VisitResult reading, HostState state, IEnumerable<EditScope> underWay) => reading is { Write: null, Observed: { } seen }
        && underWay.Any(scope => scope == EditScope.FolderPermissions || HashedObservation.HashOf(seen.Observation.Path) != state.PathHash);

    private async Task<List<long>> RecordRoundAsync(List<VisitResult> readings, CancellationToken cancellationToken)
    {
        var ids = readings.ConvertAll(reading => reading.HostId);
        var states = await db.HostStates.AsNoTracking().Where(state => EF.Parameter(ids).Contains(state.HostId)).ToDictionaryAsync(state => state.HostId, cancellationToken);
        ids.ForEach(id => states.TryAdd(id, new HostState { HostId = id }));

        // While a write is under way, only the change can tell whether a new value is its own.
        var writes = await db.ChangeHosts.Where(row => row.Intent != null).Select(row => new { row.HostId, row.Change!.Scope }).ToListAsync(cancellationToken);
        var beingWritten = writes.ToLookup(write => write.HostId, write => write.Scope);
        readings.RemoveAll(reading => states[reading.HostId].HasOvertaken(reading) || MayShowAWrite(reading, states[reading.HostId], beingWritten[reading.HostId]));

        var unread = readings.Where(reading => reading is { Observed: null, Write: not null }).Select(reading => states[reading.HostId].ObservationId).OfType<long>();
        var last = await observations.LoadAsync(unread, cancellationToken);
        var sightings = readings.Select(reading => Sighting.Of(reading, states[reading.HostId], last.GetValueOrDefault(states[reading.HostId].ObservationId ?? 0), listings));
        var changed = new List<long>();
        foreach (var round in Rounds(sightings).ToList())
        {
            changed.AddRange(await writer.WriteAsync(round, cancellationToken));
        }

        readings.ForEach(reading => states[reading.HostId].Note(reading));
        await db.UpsertRowsAsync(readings.ConvertAll(reading => states[reading.HostId]), cancellationToken);
        return changed;
    }
}
