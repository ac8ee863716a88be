using PathFleet.Core.Policy;

namespace PathFleet.Audit.Policies;

/// <summary>A whole policy: what is left out is not demanded.</summary>
/// <param name="Tags">It covers the hosts that have any of these; every host when there are none.</param>
internal sealed record PolicyRequest(
    string? Name = null,
    IReadOnlyList<string>? Tags = null,
    IReadOnlyList<string>? Required = null,
    IReadOnlyList<string>? Forbidden = null,
    IReadOnlyList<string>? Pinned = null,
    IReadOnlyList<string>? Tiers = null,
    LengthLimits? Limits = null,
    IReadOnlyDictionary<string, string>? Severities = null)
{
    public PathPolicy ToTerms() => new()
    {
        Required = Required ?? [],
        Forbidden = Forbidden ?? [],
        Pinned = Pinned ?? [],
        Tiers = Tiers ?? [],
        Limits = Limits,
        Severities = Severities ?? new Dictionary<string, string>(),
    };
}

/// <param name="Hosts">How many it covers.</param>
internal sealed record PolicySummary(
    string Name,
    IReadOnlyList<string> Tags,
    IReadOnlyList<string> Required,
    IReadOnlyList<string> Forbidden,
    IReadOnlyList<string> Pinned,
    IReadOnlyList<string> Tiers,
    LengthLimits? Limits,
    IReadOnlyDictionary<string, string> Severities,
    int Hosts,
    DateTimeOffset UpdatedAt,
    string UpdatedBy);

/// <param name="Policies">The names of those that cover the host.</param>
/// <param name="Terms">What they demand together.</param>
internal sealed record HostPolicy(IReadOnlyList<string> Policies, PathPolicy Terms);
