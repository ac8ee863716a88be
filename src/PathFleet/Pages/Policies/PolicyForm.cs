using PathFleet.Audit.Policies;
using PathFleet.Core.HostLists;
using PathFleet.Core.Policy;

namespace PathFleet.Pages.Policies;

/// <summary>A policy as it is typed: a list is one item to a line.</summary>
internal sealed class PolicyForm
{
    public string? Name { get; set; }

    public string? Tags { get; set; }

    public string? Required { get; set; }

    public string? Forbidden { get; set; }

    public string? Pinned { get; set; }

    public string? Tiers { get; set; }

    public int? Info { get; set; }

    public int? Warning { get; set; }

    public int? Error { get; set; }

    public Dictionary<string, string?> Severities { get; set; } = [];

    public static PolicyForm Of(PolicySummary policy) => new()
    {
        Name = policy.Name,
        Tags = string.Join(", ", policy.Tags),
        Required = string.Join('\n', policy.Required),
        Forbidden = string.Join('\n', policy.Forbidden),
        Pinned = string.Join('\n', policy.Pinned),
        Tiers = string.Join('\n', policy.Tiers),
        Info = policy.Limits?.Info,
        Warning = policy.Limits?.Warning,
        Error = policy.Limits?.Error,
        Severities = policy.Severities.ToDictionary(rule => rule.Key, string? (rule) => rule.Value),
    };

    public PolicyRequest ToRequest()
    {
        var usual = new LengthLimits();
        return new PolicyRequest(
            Name,
            TagName.Split(Tags),
            Lines(Required),
            Lines(Forbidden),
            Lines(Pinned),
            Lines(Tiers),
            (Info ?? Warning ?? Error) is null ? null : new LengthLimits(Info ?? usual.Info, Warning ?? usual.Warning, Error ?? usual.Error),
            Severities.Where(rule => !string.IsNullOrEmpty(rule.Value)).ToDictionary(rule => rule.Key, rule => rule.Value!));
    }

    private static string[] Lines(string? text) => text?.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
}
