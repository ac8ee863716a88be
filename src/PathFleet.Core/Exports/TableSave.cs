using System.Text.RegularExpressions;

namespace PathFleet.Core.Exports;

/// <summary>The tables of <c>Get-ChildItem Env:</c>, <c>Select-Object</c> and <c>wmic</c>, and rows copied out of one.</summary>
internal static partial class TableSave
{
    /// <summary>Null when the text is no such table.</summary>
    public static List<List<SavedField>>? Read(string[] lines, string valueName)
    {
        var top = Array.FindIndex(lines, line => !string.IsNullOrWhiteSpace(line));
        var ruled = Array.FindIndex(lines, Rule().IsMatch) - 1;
        var header = ruled >= 0 ? ruled : top;
        if (header >= 0 && Headings().IsMatch(lines[header]))
        {
            var headings = Word().Matches(lines[header]).Select(word => new Column(word.Value, word.Index)).ToList();
            if (headings.Exists(column => SavedRecords.Announces(column.Name, valueName)))
            {
                return Rows(lines, header + 1, headings);
            }
        }

        var row = lines.Select(line => Row().Match(line))
            .FirstOrDefault(match => match.Groups["name"].Value.Equals(valueName, StringComparison.OrdinalIgnoreCase));
        return row is null ? null : Rows(lines, top, [new("Name", 0), new("Value", row.Length)]);
    }

    private static List<List<SavedField>> Rows(string[] lines, int first, List<Column> columns)
    {
        var widths = WrappedLines.Widths(lines);
        var last = columns[^1];
        var records = new List<List<SavedField>>();
        for (var i = first; i < lines.Length; i++)
        {
            if (string.IsNullOrWhiteSpace(lines[i]) || Rule().IsMatch(lines[i]))
            {
                continue;
            }

            List<string> own = [lines[i], .. lines.Skip(i + 1).TakeWhile(line => WrappedLines.Continues(line, last.Start))];
            i += own.Count - 1;
            var final = WrappedLines.Join(last.Name, own, last.Start, widths);
            var next = lines.ElementAtOrDefault(i + 1) ?? "";
            var isRow = columns.Skip(1).All(column => next.Length <= column.Start || next[column.Start - 1] == ' ')
                && (columns.Count == 1 || !Cell(next, columns[0], columns[1]).AsSpan().ContainsAny(';', '\\') || columns[0].Name != "Name");
            var cells = columns.Zip(columns.Skip(1), (column, after) => new SavedField(column.Name, Cell(own[0], column, after), own.Count == 1));
            records.Add([.. cells, isRow ? final : final with { IsWhole = false }]);
        }

        return records;
    }

    private static string Cell(string line, Column column, Column next) =>
        line[Math.Min(column.Start, line.Length)..Math.Min(next.Start, line.Length)].Trim();

    [GeneratedRegex(@"^ *-{2,}[- ]*$")]
    private static partial Regex Rule();

    [GeneratedRegex(@"^[A-Za-z ]+$")]
    private static partial Regex Headings();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(?<name>\w+)(?> {2,})(?=[^:=])")]
    private static partial Regex Row();

    private sealed record Column(string Name, int Start);
}
