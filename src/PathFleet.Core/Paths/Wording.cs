using System.Globalization;

namespace PathFleet.Core.Paths;

/// <summary>Puts a host's text and figures into a sentence.</summary>
internal static class Wording
{
    private const int LongestShown = 260;

    /// <summary>Readable and of bounded length, in quotes where blanks at its ends would otherwise be lost on the reader.</summary>
    public static string Show(string text)
    {
        var shown = PathText.Visible(text.Length > LongestShown ? text[..LongestShown] + "…" : text);
        return text.StartsWith(' ') || text.EndsWith(' ') ? $"'{shown}'" : shown;
    }

    public static string Number(int number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(int number, string one, string many) => $"{Number(number)} {(number == 1 ? one : many)}";

    /// <summary>"a", "a and b", "a, b and c", or "a, b, c and 4 more".</summary>
    public static string List(IReadOnlyCollection<string> items, int most = 5)
    {
        var shown = items.Take(most).Select(Show).ToList();
        if (items.Count > most)
        {
            shown.Add($"{Number(items.Count - most)} more");
        }

        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }
}
