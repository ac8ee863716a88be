using PathFleet.Core.Paths;

namespace PathFleet.Core.Exports;

/// <summary>A value as <c>echo</c>, <c>set</c> or <c>path</c> prints it, or one entry to a line.</summary>
internal static class PlainValue
{
    private const string Expected = "Give a .reg export, the output of reg query or a plain value.";

    public static string Read(string[] lines, string valueName)
    {
        var filled = lines.Where(line => !string.IsNullOrWhiteSpace(line)).ToList();
        if (filled.Count == 0)
        {
            throw new FormatException("The text is empty.");
        }

        if (filled.Exists(line => line.Contains('\0')))
        {
            throw new FormatException($"The file is not text. {Expected}");
        }

        var prefix = valueName + "=";
        if (filled.FindAll(line => line.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)) is [var assignment] && filled.TrueForAll(line => line.Contains('=')))
        {
            return assignment[prefix.Length..];
        }

        if (filled is [var only])
        {
            // What a failed command leaves in a redirected file is no value.
            return valueName == "PATHEXT" || only.AsSpan().ContainsAny(@"\/%") ? only : throw new FormatException($"The text names no folder. {Expected}");
        }

        // A console wraps a long value in the middle of a name, and joining such lines with semicolons would invent entries.
        var entries = filled.ConvertAll(line => line.EndsWith(';') ? line[..^1] : line);
        var odd = entries.FindIndex(entry => PathText.Split(entry).Count > 1 || !BeginsAnEntry(entry.TrimStart(' ', '"')));
        return odd < 0
            ? string.Join(';', entries)
            : throw new FormatException($"The text has several lines, but line {Array.IndexOf(lines, filled[odd]) + 1} is not one entry. Give the value on one line, one entry to a line, or a .reg export.");
    }

    private static bool BeginsAnEntry(string text) => FolderSyntax.StartsWithDrive(text) || text is ['%' or '.', ..] or ['\\', '\\', ..];
}
