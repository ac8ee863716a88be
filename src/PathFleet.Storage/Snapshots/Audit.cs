using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Snapshots;

/// <summary>A list of findings, shared by the hosts that have exactly those.</summary>
[Index(nameof(Hash), IsUnique = true)]
public sealed class Audit : ISharedContent
{
    public long Id { get; init; }

    public required Guid Hash { get; init; }

    public List<StoredFinding> Findings { get; init; } = [];
}
