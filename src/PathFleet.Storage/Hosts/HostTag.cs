using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Hosts;

[PrimaryKey(nameof(HostId), nameof(Tag))]
[Index(nameof(Tag), nameof(HostId))]
public sealed class HostTag
{
    public long HostId { get; init; }

    public FleetHost? Host { get; init; }

    /// <summary>In lower case.</summary>
    public required string Tag { get; init; }

    /// <summary>Set by a directory source, which takes it away again when it no longer applies.</summary>
    public bool FromDirectory { get; init; }
}
