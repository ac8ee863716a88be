using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Core.Rules;

namespace PathFleet.Core.Policy;

/// <summary>What the machine PATH of some hosts should be like.</summary>
public sealed record PathPolicy
{
    public const string ProgramFilesTier = "program-files";
    public const string SystemDriveTier = "system-drive";
    public const string OtherDrivesTier = "other-drives";
    public const string Off = "off";

    /// <summary>From the most lenient to the strictest.</summary>
    internal static readonly string[] SeverityNames = [Off, "info", "warning", "error"];

    public static PathPolicy Default { get; } = new();

    public IReadOnlyList<string> Required { get; init => field = value ?? []; } = [];

    /// <summary>Folders, in which <c>*</c> and <c>?</c> are wildcards.</summary>
    public IReadOnlyList<string> Forbidden { get; init => field = value ?? []; } = [];

    /// <summary>Folders or patterns that belong ahead of Windows's entries, in this order.</summary>
    public IReadOnlyList<string> Pinned { get; init => field = value ?? []; } = [];

    /// <summary>The order of the entries after Windows's: the named tiers, or folders and patterns.</summary>
    public IReadOnlyList<string> Tiers { get; init => field = value ?? []; } = [];

    public LengthLimits? Limits { get; init; }

    /// <summary>From a rule's id to <c>info</c>, <c>warning</c>, <c>error</c> or <c>off</c>.</summary>
    public IReadOnlyDictionary<string, string> Severities { get; init => field = value ?? new Dictionary<string, string>(); } = new Dictionary<string, string>();

    internal bool SetsOrder => Pinned.Count + Tiers.Count > 0;

    /// <summary>The policy of a host that has several: lists are joined in the order given, and the strictest limit and severity win.</summary>
    public static PathPolicy Merge(IEnumerable<PathPolicy> policies)
    {
        var all = policies.ToList();
        if (all.Count < 2)
        {
            return all.FirstOrDefault() ?? Default;
        }

        var limits = all.Select(policy => policy.Limits).OfType<LengthLimits>().ToList();
        return new PathPolicy
        {
            Required = Join(policy => policy.Required),
            Forbidden = Join(policy => policy.Forbidden),
            Pinned = Join(policy => policy.Pinned),
            Tiers = Join(policy => policy.Tiers),
            Limits = limits.Count == 0 ? null : new(limits.Min(limit => limit.Info), limits.Min(limit => limit.Warning), limits.Min(limit => limit.Error)),
            Severities = all.SelectMany(policy => policy.Severities)
                .GroupBy(pair => pair.Key, pair => pair.Value)
                .ToDictionary(rule => rule.Key, rule => rule.MaxBy(name => Array.IndexOf(SeverityNames, name))!),
        };

        List<string> Join(Func<PathPolicy, IReadOnlyList<string>> list) => [.. all.SelectMany(list).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>Every fault, each as a sentence; none when the policy is valid.</summary>
    public IReadOnlyList<string> Errors() => [.. PolicyValidation.Errors(this)];

    /// <summary>The fixes that bring any host into line, and leave one that already is. A folder both forbidden and required counts as required.</summary>
    public IReadOnlyList<Fix> Fixes() =>
    [
        .. Forbidden.Select(pattern => new Fix(FixKinds.Remove) { Pattern = pattern }),
        .. Required.Select(entry => new Fix(FixKinds.Add) { Entry = entry }),
        .. SetsOrder ? new[] { new Fix(FixKinds.Reorder) } : [],
    ];

    /// <summary>The finding at this policy's severity for its rule; null when the rule is off.</summary>
    internal Finding? Weigh(Finding finding) => Array.IndexOf(SeverityNames, Severities.GetValueOrDefault(finding.Rule)) switch
    {
        < 0 => finding,
        0 => null,
        var level => finding with { Severity = (Severity)(level - 1) },
    };
}

/// <summary>The lengths above which the <c>length</c> rule reports at each severity.</summary>
public sealed record LengthLimits(int Info = WindowsLimits.Setx, int Warning = WindowsLimits.Dialog, int Error = WindowsLimits.Explorer);
