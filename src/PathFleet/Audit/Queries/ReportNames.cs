using PathFleet.Core.Rules;
using PathFleet.Platform.Api;

namespace PathFleet.Audit.Queries;

/// <summary>Reports and rules as a request names them.</summary>
internal static class ReportNames
{
    public static ReportKind Report(string name) =>
        Enum.GetValues<ReportKind>().Where(report => report.ToKebab().Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var found]
            ? found
            : throw Refusal.NotFound($"There is no report '{name}'. The reports are {string.Join(", ", Enum.GetValues<ReportKind>().Select(EnumNames.ToKebab))}.");

    public static RuleInfo Rule(string id) =>
        RuleCatalog.Find(id.Trim().ToLowerInvariant()) ?? throw Refusal.BadInput($"'{id}' is not a rule. The rules are {string.Join(", ", RuleCatalog.All.Select(rule => rule.Id))}.");
}
