using System.Globalization;

namespace PathFleet.Changes.Model;

/// <summary>Figures and lists as a sentence about a change says them.</summary>
internal static class Counts
{
    public static string Of(int number, string thing) => string.Create(CultureInfo.InvariantCulture, $"{number:N0} {thing}{(number == 1 ? "" : "s")}");

    /// <summary>"a", "a and b", or "a, b, c and 4 more".</summary>
    public static string List(IReadOnlyList<string> items, int most = 3, string joiner = "and")
    {
        List<string> shown = items.Count > most ? [.. items.Take(most), $"{items.Count - most:N0} more"] : [.. items];
        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} {joiner} {shown[^1]}";
    }
}
