using PathFleet.Storage.History;

namespace PathFleet.Audit.Drift;

/// <param name="Kind"><c>wipe</c>, <c>truncation</c>, <c>flattened</c> or <c>entry-returned</c>.</param>
/// <param name="Entries">Those that were lost, flattened or came back.</param>
/// <param name="EarlierSnapshotId">The snapshot from before the drift, which is the one to restore.</param>
internal sealed record AlarmView(
    long Id,
    string Host,
    string Kind,
    string Message,
    IReadOnlyList<string> Entries,
    DateTimeOffset RaisedAt,
    long SnapshotId,
    long EarlierSnapshotId,
    DateTimeOffset? AcknowledgedAt,
    string? AcknowledgedBy,
    string? Note)
{
    public static AlarmView Of(Alarm alarm, string host) => new(
        alarm.Id, host, alarm.Kind, alarm.Message, alarm.Entries, alarm.RaisedAt, alarm.SnapshotId, alarm.EarlierSnapshotId, alarm.AcknowledgedAt, alarm.AcknowledgedBy, alarm.Note);
}
