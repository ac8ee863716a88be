using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Observing;

public sealed record ObserveOptions
{
    public bool ReadUsers { get; init; } = true;

    /// <summary>Whether to read folder permissions, which findings need and plans do not.</summary>
    public bool Security { get; init; } = true;

    public bool StartTime { get; init; } = true;

    /// <summary>Listings from an earlier scan, by <see cref="FolderFacts.Path"/>. A dry run passes none, and so lists every folder afresh.</summary>
    public IReadOnlyDictionary<string, FolderListing>? KnownListings { get; init; }

    /// <summary>From an earlier scan. Its accounts are taken over, and its programs' permissions where their folders are unchanged.</summary>
    public PermissionFacts? KnownPermissions { get; init; }

    /// <summary>The value that is about to be edited. A user's is read even when <see cref="ReadUsers"/> is off.</summary>
    public EditTarget Target { get; init; } = EditTarget.MachinePath;

    /// <summary>The fixes that are about to be planned, so that the folders they name are observed too.</summary>
    public IReadOnlyList<Fix> Fixes { get; init; } = [];

    /// <summary>Values that are about to be written, for the same reason.</summary>
    public IReadOnlyList<StoredValue> Values { get; init; } = [];
}

/// <param name="StartedAt">When the host last started; null when it was not asked or would not say.</param>
public sealed record ObservedHost(HostObservation Observation, DateTimeOffset? StartedAt);
