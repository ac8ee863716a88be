using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Core.Rules;

namespace PathFleet.Core.Policy;

internal static class PolicyValidation
{
    private const int LongestList = 100;

    public static IEnumerable<string> Errors(PathPolicy policy)
    {
        List<string> errors =
        [
            .. ListErrors("required", policy.Required, FixValidation.FaultOfNewEntry),
            .. ListErrors("forbidden", policy.Forbidden, FaultOfForbidden),
            .. ListErrors("pinned", policy.Pinned, FaultOfPattern),
            .. ListErrors("tiers", policy.Tiers, tier => EntryOrder.IsNamedTier(tier) || FaultOfPattern(tier) is null
                ? null
                : $"must be {PathPolicy.ProgramFilesTier}, {PathPolicy.SystemDriveTier}, {PathPolicy.OtherDrivesTier} or a folder pattern"),
        ];
        if (errors.Count == 0)
        {
            errors.AddRange(policy.Required
                .Where(entry => policy.Forbidden.Any(pattern => Covers(pattern, FolderKey.Reader.Read(entry))))
                .Select(entry => $"{Wording.Show(entry)} is both required and forbidden."));
        }

        // A policy may set one limit and leave the others, so they need not rise.
        if (policy.Limits is { Info: <= 0 } or { Warning: <= 0 } or { Error: <= 0 })
        {
            errors.Add("Each length limit must be above 0.");
        }

        foreach (var (rule, severity) in policy.Severities)
        {
            if (RuleCatalog.Find(rule) is null)
            {
                errors.Add($"'{Wording.Show(rule)}' is not a rule; the rules are {string.Join(", ", RuleCatalog.All.Select(info => info.Id))}.");
            }
            else if (!PathPolicy.SeverityNames.Contains(severity))
            {
                errors.Add($"The severity of {rule} must be info, warning, error or off.");
            }
        }

        return errors;
    }

    private static IEnumerable<string> ListErrors(string name, IReadOnlyList<string?> items, Func<string, string?> faultOf) => items.Count > LongestList
        ? [$"'{name}' holds more than {LongestList} items."]
        : items.Select(item => faultOf(item ?? "") is { } fault ? $"In '{name}', '{Wording.Show(item ?? "")}' {fault}." : null).OfType<string>();

    private static string? FaultOfPattern(string pattern) =>
        FixValidation.FaultOfNewEntry(pattern is ['*', ..] ? @"C:\" + Plain(pattern) : Plain(pattern));

    private static string? FaultOfForbidden(string pattern) =>
        FixValidation.FaultOfEntry(pattern) ?? (Covers(pattern, FolderKey.Reader.Stock[0]) ? "would forbid Windows's own entries" : null);

    private static string Plain(string pattern) => pattern.Replace('*', 'x').Replace('?', 'x');

    private static bool Covers(string pattern, PathEntry entry) => entry.Folders.Any(new FolderPattern(pattern, FolderKey.Reader).Matches);
}
