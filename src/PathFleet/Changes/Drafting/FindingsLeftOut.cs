using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Core.Rules;

namespace PathFleet.Changes.Drafting;

/// <summary>Keeps count of the findings that a draft does not mend, by rule and reason.</summary>
internal sealed class FindingsLeftOut
{
    public const string Waived = "They are waived.";

    public const string NoEarlierValue = "The fix is to restore an earlier value, and PathFleet has seen none on these hosts. "
        + "Restore from a backup on the host or from a .reg export, or take the entries of the most similar hosts.";

    private const int NamesInSample = 5;

    private readonly List<(string Rule, string Reason, string Host, int Findings)> _items = [];

    public static string NoFixFor(string rule) => rule switch
    {
        RuleIds.WritableFolder => "PathFleet leaves the permissions of drive roots, profiles and Windows's and shared folders alone. "
            + "Tighten them on the host, or remove the entry by hand.",
        RuleIds.Unchecked => "Nothing is changed on a guess. Make the folder readable and scan again.",
        RuleIds.ShadowedCommand => "Only you know which copy should win. Move or remove an entry by hand.",
        RuleIds.Truncated => NoEarlierValue,
        _ => "They have no fix that is right on every host. Draft the edit by hand.",
    };

    public static string AnotherValue(EditTarget target)
    {
        var edited = target.Scope switch
        {
            EditScope.UserPath => "a user's PATH",
            EditScope.FolderPermissions => "a folder's permissions",
            _ => "PATHEXT",
        };
        return $"A change edits one value, and their fix edits {edited}. Draft them by their rule.";
    }

    public void Add(string rule, string reason, string host, int findings = 1) => _items.Add((rule, reason, host, findings));

    /// <summary>Those on the most hosts first.</summary>
    public List<LeftOutFindings> ToList() =>
    [
        .. from item in _items
           group item by (item.Rule, item.Reason) into same
           let hosts = same.Select(item => item.Host).Distinct().Order(StringComparer.Ordinal).ToList()
           orderby hosts.Count descending, same.Key.Rule, same.Key.Reason
           select new LeftOutFindings(same.Key.Rule, same.Key.Reason, same.Sum(item => item.Findings), hosts.Count, [.. hosts.Take(NamesInSample)]),
    ];
}
