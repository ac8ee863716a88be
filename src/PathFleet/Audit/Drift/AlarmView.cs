using PathFleet.Platform.Api;
using PathFleet.Storage.History;

namespace PathFleet.Audit.Drift;

/// <param name="Kind"><c>wipe</c>, <c>truncation</c>, <c>flattened</c> or <c>entry-returned</c>.</param>
/// <param name="Entries">Those that were lost, flattened or came back.</param>
/// <param name="EarlierSnapshotId">The snapshot from before the drift, which is the one to restore.</param>
/// <param name="Mending">What mended it, when it closed by itself.</param>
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
    string? Note,
    DateTimeOffset? MendedAt,
    string? Mending,
    long? MendedByChangeId)
{
    public static IReadOnlyList<CsvColumn<AlarmView>> Columns { get; } =
    [
        new("id", row => row.Id), new("host", row => row.Host), new("kind", row => row.Kind), new("raisedAt", row => row.RaisedAt),
        new("message", row => row.Message), new("entries", row => string.Join(';', row.Entries)), new("open", row => row.Open),
        new("mendedAt", row => row.MendedAt), new("mending", row => row.Mending), new("acknowledgedAt", row => row.AcknowledgedAt),
        new("acknowledgedBy", row => row.AcknowledgedBy), new("note", row => row.Note),
    ];

    /// <summary>Neither mended nor acknowledged.</summary>
    public bool Open => AcknowledgedAt is null && MendedAt is null;

    public static AlarmView Of(Alarm alarm, string host) => new(
        alarm.Id,
        host,
        alarm.Kind,
        alarm.Message,
        alarm.Entries,
        alarm.RaisedAt,
        alarm.SnapshotId,
        alarm.EarlierSnapshotId,
        alarm.AcknowledgedAt,
        alarm.AcknowledgedBy,
        alarm.Note,
        alarm.MendedAt,
        alarm.Mending,
        alarm.MendedByChangeId);
}
