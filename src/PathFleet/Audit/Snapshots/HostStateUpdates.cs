using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Snapshots;

/// <summary>What a reading means for a host's status, and for a restart that it awaits.</summary>
internal static class HostStateUpdates
{
    // A reported start time drifts a little whenever the host's clock is corrected.
    private static readonly TimeSpan StartTimeJitter = TimeSpan.FromSeconds(30);

    // The most that Kerberos lets two clocks differ.
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(5);

    /// <summary>Whether a reading that began later was recorded while this one was under way.</summary>
    public static bool HasOvertaken(this HostState state, VisitResult reading) =>
        reading.Version is { } version && version != state.Version && state.ReadingBeganAt > reading.BeganAt;

    public static void Note(this HostState state, VisitResult reading)
    {
        state.Version++;
        state.ReadingBeganAt = reading.BeganAt;
        state.RestartPendingSince = reading.Write is { NeedsRestart: true } write ? write.At : state.RestartPendingSince;
        state.PermissionsReadAt = reading.HasFreshPermissions ? reading.BeganAt : state.PermissionsReadAt;
        state.IsStale = reading.Observed is null && state.SnapshotId is not null;
        if (reading.Observed is not null || reading.Error is not null)
        {
            state.Status = reading.Error is null ? HostStatus.Ok : HostStatus.Failed;
            (state.ErrorKind, state.ErrorMessage, state.ErrorRemedy) = (reading.Error?.Kind, reading.Error?.Message, reading.Error?.Remedy);
            state.ScannedAt = reading.BeganAt;
            state.SeenAt = reading.Observed is null ? state.SeenAt : reading.BeganAt;
        }

        if (reading.Observed?.StartedAt is { } startedAt)
        {
            state.RestartPendingSince = HasRestarted(state, startedAt, justWritten: reading.Write is { NeedsRestart: true }) ? null : state.RestartPendingSince;
            (state.StartedAt, state.StartSeenAt) = (startedAt.ToUniversalTime(), reading.BeganAt);
        }
    }

    /// <summary>Two start times by the host's own clock are better evidence than its clock against ours.</summary>
    /// <param name="startAtWrite">When it had last started, as seen after the write; null if it was not seen.</param>
    public static bool HasRestarted(DateTimeOffset startedAt, DateTimeOffset? startAtWrite, DateTimeOffset? writtenAt) =>
        startAtWrite is null ? startedAt - writtenAt > ClockSkew : startedAt - startAtWrite > StartTimeJitter;

    private static bool HasRestarted(HostState state, DateTimeOffset startedAt, bool justWritten) =>
        state.RestartPendingSince is { } writtenAt && HasRestarted(startedAt, !justWritten && state.StartSeenAt >= writtenAt ? state.StartedAt : null, writtenAt);
}
