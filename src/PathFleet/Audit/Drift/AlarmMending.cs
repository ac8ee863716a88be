using Microsoft.EntityFrameworkCore;
using PathFleet.Storage;
using PathFleet.Storage.History;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Drift;

/// <summary>Closes the alarms whose damage a later edit has mended, and opens one again if that edit is rolled back.</summary>
internal sealed class AlarmMending(FleetDbContext db, AlarmDamages damages)
{
    /// <summary>Call in the transaction that stored the hosts' snapshots and raised their alarms. The caller saves.</summary>
    public async Task UpdateAsync(List<long> hostIds, CancellationToken cancellationToken)
    {
        if (hostIds.Count == 0)
        {
            return;
        }

        var alarms = await db.Alarms
            .Where(alarm => EF.Parameter(hostIds).Contains(alarm.HostId))
            .Where(alarm => alarm.AcknowledgedAt == null && (alarm.MendedAt == null || alarm.MendedByChangeId != null))
            .ToListAsync(cancellationToken);
        if (alarms.Count == 0)
        {
            return;
        }

        var edits = await LastEditsAsync([.. alarms.Select(alarm => alarm.HostId)], cancellationToken);

        // An edit that is itself an accident mends nothing, whatever it happens to remove.
        var accidents = alarms.Select(alarm => alarm.SnapshotId).ToHashSet();
        var due = alarms.FindAll(alarm => !accidents.Contains(edits[alarm.HostId].Id) && IsDue(alarm, edits[alarm.HostId]));
        if (due.Count == 0)
        {
            return;
        }

        var left = await damages.OfAsync(due, cancellationToken);
        foreach (var alarm in due)
        {
            Judge(alarm, left[alarm.Id].HowMended(), edits[alarm.HostId]);
        }
    }

    private static bool IsDue(Alarm alarm, Snapshot edit) =>
        alarm.MendedAt is null || (edit.IsRollback && edit.ChangeId == alarm.MendedByChangeId);

    private static void Judge(Alarm alarm, string? how, Snapshot edit)
    {
        if (how is null)
        {
            (alarm.MendedAt, alarm.Mending, alarm.MendedByChangeId) = (null, null, null);
            return;
        }

        var cause = edit switch
        {
            { ChangeId: null } => "Mended outside PathFleet.",
            { IsRollback: true } => $"Mended by the rollback of change {edit.ChangeId}.",
            _ => $"Mended by change {edit.ChangeId}.",
        };
        (alarm.MendedAt, alarm.Mending, alarm.MendedByChangeId) = (edit.TakenAt, $"{cause} {how}", edit.ChangeId);
    }

    private Task<Dictionary<long, Snapshot>> LastEditsAsync(long[] hostIds, CancellationToken cancellationToken)
    {
        var ids = db.Snapshots.Where(snapshot => EF.Parameter(hostIds).Contains(snapshot.HostId) && snapshot.PathChanged)
            .GroupBy(snapshot => snapshot.HostId, (_, edits) => edits.Max(snapshot => snapshot.Id));
        return db.Snapshots.AsNoTracking().Where(snapshot => ids.Contains(snapshot.Id))
            .ToDictionaryAsync(snapshot => snapshot.HostId, cancellationToken);
    }
}
