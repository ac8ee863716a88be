using System.Text.RegularExpressions;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Exports;

/// <summary>A value as <c>echo</c> prints it, or one entry to a line. Nothing says that it is a PATH, so it must look like one.</summary>
internal static partial class PlainValue
{
    public static string Read(string[] lines, string valueName)
    {
        var filled = lines.Where(line => !string.IsNullOrWhiteSpace(line)).ToList();
        if (filled.Count == 0)
        {
            throw new FormatException($"The text is empty, or holds only prompts and what other commands printed. {SavedValue.Expected}");
        }

        if (filled is [var only])
        {
            return Recognised(only, valueName);
        }

        // A console wraps a long value in the middle of a name, and joining such lines with semicolons would invent entries.
        var entries = filled.ConvertAll(line => line.EndsWith(';') ? line[..^1] : line);

        // Quotes around every line are those of the loop that printed them.
        if (entries.TrueForAll(entry => entry is ['"', .., '"'] && !entry.Contains(';')))
        {
            entries = entries.ConvertAll(entry => entry[1..^1]);
        }

        var odd = entries.FindIndex(entry => PathText.Split(entry).Count > 1 || !IsItem(entry, valueName) || OtherText().IsMatch(entry));
        return odd < 0
            ? string.Join(';', entries)
            : throw new FormatException(
                $"The text has several lines, but line {Array.IndexOf(lines, filled[odd]) + 1} is not one entry. "
                + "Give the value on one line, one entry to a line, or a .reg export.");
    }

    private static string Recognised(string line, string valueName)
    {
        var entries = PathText.Entries(SavedValue.Unquoted(line)).Where(entry => !FolderSyntax.IsBlank(entry)).ToList();
        var items = entries.Count(entry => IsItem(entry, valueName));

        // What a failed command leaves in a redirected file is no value.
        if (items == 0)
        {
            throw new FormatException($"The text names no {(valueName == "PATHEXT" ? "extension" : "folder")}. {SavedValue.Expected}");
        }

        var isForeign = !IsItem(entries[0], valueName) || items * 2 < entries.Count;
        var odd = isForeign ? entries.Find(entry => !IsItem(entry, valueName)) : entries.Find(OtherText().IsMatch);
        odd ??= entries is [var single] && FolderSyntax.Parse(single).Kind == FolderKind.Malformed ? single : null;
        return odd is null
            ? line
            : throw new FormatException(
                $"The text is not recognised as a {valueName.ToUpperInvariant()}, because of '{Wording.Show(odd)}'. {SavedValue.Expected}");
    }

    private static bool IsItem(string entry, string valueName) =>
        valueName == "PATHEXT" ? ExtensionReader.IsWellFormed(entry.Trim()) : SavedValue.BeginsAFolder(entry);

    // Another column, a message after a path, a prompt, or the next field of CSV or JSON.
    [GeneratedRegex("""\S(\t| {3,})\S|\S ?: |>|["'],("|'|\s*$)""", RegexOptions.ExplicitCapture)]
    private static partial Regex OtherText();
}
