using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using PathFleet.Core.History;

namespace PathFleet.Audit.FleetViews;

/// <summary>Each side is a host as it is now, or a snapshot. With nothing on the right, that is the left one's host now.</summary>
internal sealed record ComparisonRequest(
    [FromQuery(Name = "left")] string? Left,
    [FromQuery(Name = "leftSnapshot")] long? LeftSnapshot,
    [FromQuery(Name = "right")] string? Right,
    [FromQuery(Name = "rightSnapshot")] long? RightSnapshot);

/// <param name="Raw">Null when the host has no PATH.</param>
internal sealed record ComparedSide(string Host, long Snapshot, DateTimeOffset TakenAt, string? Raw, string? Type, int Length, int ExpandedLength, int Entries);

/// <summary>Something that has one value on the left and another on the right; null where it has none.</summary>
internal sealed record Difference(string Name, string? Left, string? Right);

/// <param name="SamePath">Whether type and bytes are equal.</param>
/// <param name="Variables">PATHEXT, and the variables that both PATHs refer to.</param>
/// <param name="Folders">The folders that both list and that are in a different state.</param>
/// <param name="Commands">The names that find another file.</param>
/// <param name="UnlistedFolders">Folders on either side whose contents are unknown, and so are not in <paramref name="Commands"/>.</param>
internal sealed record Comparison(
    ComparedSide Left,
    ComparedSide Right,
    bool SamePath,
    [property: JsonIgnore] PathDiff Diff,
    IReadOnlyList<Difference> Variables,
    IReadOnlyList<Difference> Folders,
    IReadOnlyList<Difference> Commands,
    IReadOnlyList<string> UnlistedFolders)
{
    /// <summary>Every entry: <c>removed</c> is only on the left, and <c>added</c> only on the right.</summary>
    public IReadOnlyList<DiffLine> Entries => Diff.Lines;
}

internal sealed record SnapshotChoice(long Id, DateTimeOffset TakenAt);
