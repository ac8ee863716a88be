using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace PathFleet.Core.Programs;

/// <summary>Orders version strings by the numbers that they start with: <c>8.0.391</c>, <c>1.8.0_202</c>, <c>v20.1</c>, <c>3, 1, 0, 4</c>.</summary>
public static partial class VersionOrder
{
    /// <summary>Oldest first, after those that do not start with a number.</summary>
    public static Comparer<string?> Ascending { get; } = Comparer<string?>.Create(
        (one, other) => Compare(one, other) ?? (Numbers(one).Count - Numbers(other).Count));

    /// <summary>False where either is unknown.</summary>
    public static bool IsDowngrade(string? before, string? after) => Compare(before, after) > 0;

    private static int? Compare(string? one, string? other)
    {
        var first = Numbers(one);
        var second = Numbers(other);
        if (first.Count == 0 || second.Count == 0)
        {
            return null;
        }

        return Enumerable.Range(0, Math.Max(first.Count, second.Count))
            .Select(place => first.ElementAtOrDefault(place).CompareTo(second.ElementAtOrDefault(place)))
            .FirstOrDefault(order => order != 0);
    }

    private static List<BigInteger> Numbers(string? version) =>
        [.. Leading().Match(version ?? "").Groups["number"].Captures.Select(number => BigInteger.Parse(number.Value, CultureInfo.InvariantCulture))];

    [GeneratedRegex(@"^[vV]?(?<number>[0-9]+)(?:(?:[._]|, ?)(?<number>[0-9]+))*")]
    private static partial Regex Leading();
}
