using System.Text.Json.Serialization;
using PathFleet.Audit.Drift;
using PathFleet.Core.Paths;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.History;

internal enum StepCause
{
    /// <summary>The oldest snapshot that is kept.</summary>
    FirstSeen,

    /// <summary>Something other than PathFleet.</summary>
    Drift,
    Change,
    Rollback,
}

/// <summary>One edit of a host's machine PATH.</summary>
/// <param name="At">When it was seen; drift happened at some time since the scan before.</param>
/// <param name="TypeBefore">Null where there was no value.</param>
internal sealed record TimelineStep(
    long SnapshotId,
    long? EarlierSnapshotId,
    DateTimeOffset At,
    StepCause Cause,
    long? ChangeId,
    IReadOnlyList<string> Added,
    IReadOnlyList<string> Removed,
    IReadOnlyList<string> Moved,
    string? TypeBefore,
    string? TypeAfter,
    IReadOnlyList<AlarmView> Alarms,
    [property: JsonIgnore] StoredValue? Before,
    [property: JsonIgnore] StoredValue? After)
{
    public static StepCause CauseOf(Snapshot snapshot, bool isFirst) => snapshot switch
    {
        { IsRollback: true } => StepCause.Rollback,
        { ChangeId: not null } => StepCause.Change,
        _ => isFirst ? StepCause.FirstSeen : StepCause.Drift,
    };
}

/// <param name="SinceFirstScan">It was there from the oldest snapshot on, so it may be older than this.</param>
internal sealed record EntryAge(string Entry, DateTimeOffset FirstSeenAt, bool SinceFirstScan);

/// <param name="Raw">Null where the host had no PATH.</param>
/// <param name="PathChanged">False when only folders, variables, PATHEXT or users differ from the snapshot before.</param>
internal sealed record SnapshotSummary(long Id, DateTimeOffset TakenAt, string? Raw, string? Type, bool PathChanged, StepCause Cause, long? ChangeId);
