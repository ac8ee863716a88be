using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;

namespace PathFleet.Changes.Routines;

/// <param name="Digest">Covers the routine and its policy, and changes with every edit of either.</param>
/// <param name="Approval">The standing approval; null unless it is in force.</param>
internal sealed record RoutineView(
    string Name,
    IReadOnlyList<string> Hosts,
    IReadOnlyList<string> Tags,
    bool All,
    IReadOnlyList<Fix>? Fixes,
    string? Policy,
    int MaxHosts,
    double MissingForHours,
    Rollout Rollout,
    string Digest,
    StandingApproval? Approval,
    string Author,
    DateTimeOffset UpdatedAt)
{
    /// <summary>Why it only drafts, or does nothing, though it was approved.</summary>
    public string? Note { get; init; }

    /// <summary>When a scan last read any of its hosts.</summary>
    public DateTimeOffset? RanAt { get; init; }

    /// <summary>Hosts on which one of its edits has come back three times.</summary>
    public IReadOnlyList<HostLeftAlone> LeftAlone { get; init; } = [];

    /// <summary>Whether the caller may give it a standing approval.</summary>
    public bool MayApprove { get; init; }
}

internal sealed record StandingApproval(string By, DateTimeOffset At, DateTimeOffset ExpiresAt, string Digest);

/// <param name="Edit">What the routine did each time, in words.</param>
internal sealed record HostLeftAlone(string Host, string Edit);
