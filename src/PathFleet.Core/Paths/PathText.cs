using System.Globalization;
using System.Text;

namespace PathFleet.Core.Paths;

/// <summary>The text of a PATH, before anything is known about a host.</summary>
public static class PathText
{
    /// <summary>Splits at semicolons, except inside an entry that is wholly in quotes. Joining the parts gives the text back.</summary>
    public static IReadOnlyList<string> Split(string text)
    {
        var parts = new List<string>();
        for (var start = 0; start <= text.Length;)
        {
            var end = EndOfEntry(text, start);
            parts.Add(text[start..end]);
            start = end + 1;
        }

        return parts;
    }

    /// <summary>The entries: one final semicolon ends the last entry and does not begin another.</summary>
    public static IReadOnlyList<string> Entries(string text)
    {
        var parts = Split(text);
        return parts[^1].Length == 0 ? [.. parts.Take(parts.Count - 1)] : parts;
    }

    /// <summary>The text with every character that a reader could not see written as its code, such as <c>&lt;U+202A&gt;</c>.</summary>
    public static string Visible(string text)
    {
        StringBuilder? shown = null;
        for (var i = 0; i < text.Length; i++)
        {
            if (IsInvisible(text[i]) || IsUnpairedSurrogate(text, i))
            {
                shown ??= new StringBuilder().Append(text, 0, i);
                shown.Append(CultureInfo.InvariantCulture, $"<U+{(int)text[i]:X4}>");
            }
            else
            {
                shown?.Append(text[i]);
            }
        }

        return shown?.ToString() ?? text;
    }

    /// <summary>The entries of a value; one that is absent or not a string has none.</summary>
    internal static IReadOnlyList<string> EntriesOf(StoredValue? value) => value is { IsString: true } ? Entries(value.Text) : [];

    internal static bool IsInvisible(char unit) =>
        unit is < ' ' or > '~' && (char.IsControl(unit) || char.IsWhiteSpace(unit) || char.GetUnicodeCategory(unit) == UnicodeCategory.Format);

    internal static bool IsUnpairedSurrogate(string text, int index) =>
        char.IsSurrogate(text[index]) && !char.IsSurrogatePair(text, index) && !(index > 0 && char.IsSurrogatePair(text, index - 1));

    private static int EndOfEntry(string text, int start)
    {
        if (start < text.Length && text[start] == '"')
        {
            var afterClosing = text.IndexOf('"', start + 1) + 1;
            if (afterClosing > 0 && (afterClosing == text.Length || text[afterClosing] == ';'))
            {
                return afterClosing;
            }
        }

        var semicolon = text.IndexOf(';', start);
        return semicolon < 0 ? text.Length : semicolon;
    }
}
