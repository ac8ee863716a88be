using System.Text.Json.Serialization;
using PathFleet.Audit.Snapshots;
using PathFleet.Core.HostLists;
using PathFleet.Core.Paths;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.HostViews;

/// <summary>A host with its last good snapshot.</summary>
internal sealed record HostDetail
{
    [JsonIgnore]
    public long Id { get; init; }

    public required string Name { get; init; }

    public required HostStatus Status { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public HostError? Error { get; init; }

    /// <summary>The host could not be read since, so it may hold something else by now.</summary>
    public bool Stale { get; init; }

    /// <summary>Null when the host has never been read, or has no PATH.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PathView? Path { get; init; }

    public required IReadOnlyList<FindingView> Findings { get; init; }

    public required IReadOnlyList<FindingView> Waived { get; init; }

    public string? PathExt { get; init; }

    /// <summary>The loaded profiles; null when they were not read.</summary>
    public IReadOnlyList<UserPathView>? Users { get; init; }

    public bool? IsClusterNode { get; init; }

    public required IReadOnlyList<string> Tags { get; init; }

    public string? Address { get; init; }

    public int? Port { get; init; }

    public Transport Transport { get; init; }

    /// <summary>Null when it is chosen by scope.</summary>
    public string? Credential { get; init; }

    public long? SnapshotId { get; init; }

    /// <summary>Whether its PATH is truncated and the value from before the cut is known.</summary>
    [JsonIgnore]
    public bool HasUncutSnapshot { get; init; }

    public DateTimeOffset? ScannedAt { get; init; }

    public DateTimeOffset? SeenAt { get; init; }

    public DateTimeOffset? StartedAt { get; init; }

    /// <summary>When PathFleet wrote to it, until it is seen to have restarted; running programs still hold the old value.</summary>
    public DateTimeOffset? RestartPendingSince { get; init; }

    /// <summary>Since when its directory source no longer lists it.</summary>
    public DateTimeOffset? MissingSince { get; init; }

    [JsonIgnore]
    public PathAnalysis? Analysis { get; init; }
}
