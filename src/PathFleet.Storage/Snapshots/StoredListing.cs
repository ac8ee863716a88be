using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Snapshots;

/// <summary>The names of the files in a folder.</summary>
[Index(nameof(Hash), IsUnique = true)]
public sealed class StoredListing : ISharedContent
{
    public long Id { get; init; }

    public required Guid Hash { get; init; }

    /// <summary>Starts with its format's version.</summary>
    public required byte[] Data { get; init; }
}
