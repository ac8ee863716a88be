using System.Text.RegularExpressions;
using PathFleet.Core.HostLists.Tables;

namespace PathFleet.Core.Exports;

/// <summary>What <c>Export-Csv</c> makes of a key or of a list of variables.</summary>
internal static partial class CsvSave
{
    /// <summary>Null when the text is no such table.</summary>
    public static List<List<SavedField>>? Read(string[] lines, string valueName)
    {
        var first = Array.Find(lines, line => !string.IsNullOrWhiteSpace(line) && !line.StartsWith("#TYPE", StringComparison.Ordinal));
        if (Headings().Match(first ?? "") is not { Success: true } headings)
        {
            return null;
        }

        var names = headings.Groups["name"].Captures.Select(name => name.Value).ToList();
        if (!names.Exists(name => SavedRecords.Announces(name, valueName)))
        {
            return null;
        }

        var separator = headings.Groups["separator"].Value.FirstOrDefault(',');
        return [.. DelimitedRows.Read(lines, separator).Skip(1).Select(row => Fields(row, names))];
    }

    private static List<SavedField> Fields(Row row, List<string> names) =>
        row.Cells.Length == names.Count
            ? [.. names.Zip(row.Cells, (name, cell) => new SavedField(name, cell))]
            : throw new FormatException($"Line {row.Line} of the CSV is cut short or damaged. {SavedValue.Expected}");

    [GeneratedRegex("""^"(?<name>[\w ()]+)"((?<separator>[,;\t])"(?<name>[^"]+)")*$""", RegexOptions.ExplicitCapture)]
    private static partial Regex Headings();
}
