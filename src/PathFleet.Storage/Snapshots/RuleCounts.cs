using System.Globalization;

namespace PathFleet.Storage.Snapshots;

/// <summary>A host's findings by rule as one column, <c>;duplicate=2;length=1</c>, so that filtering by rule needs no join.</summary>
public static class RuleCounts
{
    /// <summary>What the column contains when the host has a finding of this rule.</summary>
    public static string Marker(string rule) => $";{rule}=";

    /// <param name="rules">The rule of each finding.</param>
    public static string Of(IEnumerable<string> rules) => string.Concat(rules
        .CountBy(rule => rule)
        .OrderBy(rule => rule.Key, StringComparer.Ordinal)
        .Select(rule => Marker(rule.Key) + rule.Value.ToString(CultureInfo.InvariantCulture)));

    public static IEnumerable<(string Rule, int Count)> Read(string column) =>
        from item in column.Split(';', StringSplitOptions.RemoveEmptyEntries)
        let sign = item.IndexOf('=', StringComparison.Ordinal)
        select (item[..sign], int.Parse(item.AsSpan(sign + 1), CultureInfo.InvariantCulture));
}
