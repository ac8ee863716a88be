using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Core.History;
using PathFleet.Notifications.Webhooks;
using PathFleet.Storage;
using PathFleet.Storage.History;
using PathFleet.Storage.Snapshots;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Audit.Drift;

/// <summary>Raises alarms, in the transaction that stores the snapshots that cause them.</summary>
internal sealed class DriftWatch(FleetDbContext db, ObservationStore observations, WebhookOutbox webhooks)
{
    private const int ValuesRemembered = 25;

    /// <param name="drifted">Hosts whose newest snapshot has a PATH that PathFleet did not write.</param>
    public async Task RaiseAlarmsAsync(IReadOnlyList<HostState> drifted, CancellationToken cancellationToken)
    {
        if (drifted.Count == 0)
        {
            return;
        }

        long[] ids = [.. drifted.Select(state => state.HostId)];
        var snapshots = await db.Snapshots.Where(snapshot => EF.Parameter(ids).Contains(snapshot.HostId) && snapshot.PathChanged)
            .OrderBy(snapshot => snapshot.Id)
            .Select(snapshot => new { snapshot.HostId, snapshot.Host!.Name, snapshot.ObservationId, snapshot.TakenAt, ByPathFleet = snapshot.ChangeId != null })
            .ToListAsync(cancellationToken);
        var histories = snapshots.GroupBy(snapshot => snapshot.HostId).ToDictionary(host => host.Key, host => host.TakeLast(ValuesRemembered).ToList());
        var paths = await observations.LoadPathsAsync(histories.Values.SelectMany(steps => steps).Select(step => step.ObservationId), cancellationToken);

        var raised = drifted.SelectMany(
            state => DriftAlarms.Detect(histories[state.HostId].ConvertAll(step => new HistoryStep(paths[step.ObservationId], step.ByPathFleet))),
            (state, alarm) => ToRow(alarm, state, histories[state.HostId][^1].TakenAt)).ToList();
        db.Alarms.AddRange(raised);
        await db.SaveChangesAsync(cancellationToken);
        foreach (var alarm in raised)
        {
            var view = AlarmView.Of(alarm, histories[alarm.HostId][^1].Name);
            await webhooks.EnqueueAsync(WebhookEvent.DriftAlarm, view, $"{view.Host}: {alarm.Message}", $"/alarms?host={Uri.EscapeDataString(view.Host)}", cancellationToken);
        }
    }

    private static Alarm ToRow(DriftAlarm alarm, HostState state, DateTimeOffset at) => new()
    {
        HostId = state.HostId,
        Kind = alarm.Kind,
        Message = alarm.Message.ToStorable(),
        Entries = [.. alarm.Entries.Select(entry => entry.ToStorable())],
        RaisedAt = at,
        SnapshotId = state.SnapshotId!.Value,
        EarlierSnapshotId = state.EarlierSnapshotId!.Value,
    };
}
