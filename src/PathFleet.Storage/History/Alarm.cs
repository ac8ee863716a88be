using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Hosts;

namespace PathFleet.Storage.History;

/// <summary>Drift that someone should look at. It is open until it is acknowledged or mended.</summary>
[Index(nameof(AcknowledgedAt), nameof(MendedAt), nameof(HostId))]
public sealed class Alarm
{
    public long Id { get; init; }

    public required long HostId { get; init; }

    public FleetHost? Host { get; init; }

    public required string Kind { get; init; }

    public required string Message { get; init; }

    public List<string> Entries { get; init; } = [];

    public required DateTimeOffset RaisedAt { get; init; }

    public required long SnapshotId { get; init; }

    /// <summary>The snapshot from before the drift, which is the one to restore.</summary>
    public required long EarlierSnapshotId { get; init; }

    public DateTimeOffset? AcknowledgedAt { get; set; }

    public string? AcknowledgedBy { get; set; }

    public string? Note { get; set; }

    public DateTimeOffset? MendedAt { get; set; }

    /// <summary>What mended it, in a sentence or two.</summary>
    public string? Mending { get; set; }

    public long? MendedByChangeId { get; set; }
}
