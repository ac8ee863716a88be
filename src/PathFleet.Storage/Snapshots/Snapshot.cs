using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Hosts;

namespace PathFleet.Storage.Snapshots;

/// <summary>A host as it was from this moment until its next snapshot. A reading equal to the last one adds none.</summary>
[Index(nameof(HostId), nameof(Id))]
public sealed class Snapshot
{
    public long Id { get; init; }

    public required long HostId { get; init; }

    public FleetHost? Host { get; init; }

    public required long ObservationId { get; init; }

    [DeleteBehavior(DeleteBehavior.Restrict)]
    public StoredObservation? Observation { get; init; }

    public required DateTimeOffset TakenAt { get; init; }

    public required string PathHash { get; init; }

    /// <summary>True for a host's first snapshot too; false when only folders, variables, PATHEXT or users differ from the one before.</summary>
    public required bool PathChanged { get; init; }

    /// <summary>The change whose write this shows; null for drift.</summary>
    public long? ChangeId { get; set; }

    public bool IsRollback { get; set; }
}
