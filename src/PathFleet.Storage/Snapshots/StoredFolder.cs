using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Observations;

namespace PathFleet.Storage.Snapshots;

/// <summary>A folder of a machine PATH as some hosts have it. One key has a row for each state and listing that was seen.</summary>
[Index(nameof(Hash), IsUnique = true)]
public sealed class StoredFolder : ISharedContent
{
    public long Id { get; init; }

    public required Guid Hash { get; init; }

    /// <summary>Equal for every spelling of the folder, on every host.</summary>
    public required string Key { get; init; }

    public required string Path { get; init; }

    public required FolderState State { get; init; }

    /// <summary>Whether a search for a command can find a file in it; not so for a quoted or missing one.</summary>
    public required bool IsSearched { get; init; }

    /// <summary>Null when its contents are unknown.</summary>
    public Guid? ListingHash { get; init; }
}
