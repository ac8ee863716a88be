using PathFleet.Audit.Content;
using PathFleet.Core.Paths;
using PathFleet.Platform.Api;
using PathFleet.Remote;
using PathFleet.Remote.Observing;
using PathFleet.Storage;

namespace PathFleet.Audit.Snapshots;

/// <summary>One visit to a host, for the <see cref="SnapshotStore"/>.</summary>
internal sealed record VisitResult(long HostId, DateTimeOffset BeganAt)
{
    /// <summary>Null when the host could not be read.</summary>
    public ObservedHost? Observed { get; init; }

    public HostError? Error { get; init; }

    /// <summary>No permissions were taken over from an earlier reading.</summary>
    public bool HasFreshPermissions { get; init; }

    /// <summary>What PathFleet wrote just before; null for a scan.</summary>
    public OwnWrite? Write { get; init; }

    /// <summary>The host's version when a scan took it up; null for a reading that nothing can overtake.</summary>
    public long? Version { get; init; }

    /// <summary>What was observed, if it has been hashed already, which keeps that work out of the transaction.</summary>
    public HashedObservation? Hashed { get; init; }
}

/// <param name="MachinePath">Null when the write was to anything else.</param>
internal sealed record OwnWrite(long ChangeId, bool IsRollback, DateTimeOffset At, PathEdit? MachinePath)
{
    /// <summary>False for permissions, which hold at once.</summary>
    public bool NeedsRestart { get; init; } = true;
}

internal sealed record PathEdit(StoredValue? Before, StoredValue? After);

/// <param name="Kind">Such as <c>logon-failed</c>.</param>
internal sealed record HostError(string Kind, string Message, string? Remedy)
{
    public static HostError Of(HostException failure) => new(failure.Kind.ToKebab(), failure.Message.ToStorable(), failure.Remedy.ToStorable());

    public static HostError? Of(string? kind, string? message, string? remedy) => kind is null ? null : new(kind, message ?? "", remedy);
}
