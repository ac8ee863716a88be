using System.Text.RegularExpressions;

namespace PathFleet.Core.Exports;

/// <summary>What <c>Format-List</c> and <c>Get-ItemProperty</c> print: <c>Name : value</c> lines, with a blank line between records.</summary>
internal static partial class ListSave
{
    /// <summary>Null when no label announces the value.</summary>
    public static List<List<SavedField>>? Read(string[] lines, string valueName)
    {
        if (!Array.Exists(lines, line => Label().Match(line) is { Success: true } label && SavedRecords.Announces(NameIn(label), valueName)))
        {
            return null;
        }

        var widths = WrappedLines.Widths(lines);
        List<List<SavedField>> records = [[]];
        for (var i = 0; i < lines.Length; i++)
        {
            if (Label().Match(lines[i]) is not { Success: true } label)
            {
                records.Add([]);
                continue;
            }

            List<string> own = [lines[i], .. lines.Skip(i + 1).TakeWhile(line => WrappedLines.Continues(line, label.Length))];
            i += own.Count - 1;
            var field = WrappedLines.Join(NameIn(label), own, label.Length, widths);

            // A line that is neither a field nor indented is where a console, not PowerShell, wrapped the value.
            var next = lines.ElementAtOrDefault(i + 1);
            records[^1].Add(string.IsNullOrWhiteSpace(next) || Label().IsMatch(next) ? field : field with { IsWhole = false });
        }

        return records;
    }

    private static string NameIn(Match label) => label.Groups["name"].Value;

    [GeneratedRegex(@"^ {0,4}(?<name>[^\s:;=\\""]([^:;=\\""]{0,254}[^\s:;=\\""])?) *:( |$)", RegexOptions.ExplicitCapture)]
    private static partial Regex Label();
}
