using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Core.History;
using PathFleet.Core.Paths;
using PathFleet.Storage;
using PathFleet.Storage.History;

namespace PathFleet.Audit.Drift;

/// <summary>Sets alarms beside their hosts' earlier and latest snapshots.</summary>
internal sealed class AlarmDamages(FleetDbContext db, ObservationStore observations)
{
    /// <returns>By alarm.</returns>
    public async Task<Dictionary<long, DriftDamage>> OfAsync(IReadOnlyList<Alarm> alarms, CancellationToken cancellationToken)
    {
        long[] hostIds = [.. alarms.Select(alarm => alarm.HostId).Distinct()];
        long[] earlierIds = [.. alarms.Select(alarm => alarm.EarlierSnapshotId)];
        var latestIds = db.Snapshots.Where(snapshot => EF.Parameter(hostIds).Contains(snapshot.HostId))
            .GroupBy(snapshot => snapshot.HostId, (_, all) => all.Max(snapshot => snapshot.Id));
        var latest = await db.Snapshots.AsNoTracking().Where(snapshot => latestIds.Contains(snapshot.Id))
            .ToDictionaryAsync(snapshot => snapshot.HostId, snapshot => snapshot.ObservationId, cancellationToken);
        var earlier = await db.Snapshots.AsNoTracking().Where(snapshot => EF.Parameter(earlierIds).Contains(snapshot.Id))
            .ToDictionaryAsync(snapshot => snapshot.Id, snapshot => snapshot.ObservationId, cancellationToken);
        var stored = await observations.LoadAsync(latest.Values.Concat(earlier.Values), cancellationToken);
        var paths = stored.ToDictionary(row => row.Key, row => PathAnalysis.Of(row.Value));
        return alarms.ToDictionary(alarm => alarm.Id, alarm => new DriftDamage(
            new DriftAlarm(alarm.Kind, alarm.Message, alarm.Entries),
            paths[earlier[alarm.EarlierSnapshotId]],
            paths[latest[alarm.HostId]]));
    }
}
