using CsvHelper;
using PathFleet.Core.HostLists.Formats;

namespace PathFleet.Core.HostLists.Tables;

/// <summary>CSV with any of the usual separators.</summary>
internal sealed class DelimitedRows
{
    private const int MaxLinesInCell = 200;

    private readonly char _separator;
    private readonly CsvReaderOptions _options;
    private CsvMalformedReason? _fault;

    private DelimitedRows(char separator)
    {
        _separator = separator;
        _options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrimInsideQuotes = true,
            OnMalformedRecord = record => _fault = record.Reason,
        };
    }

    /// <summary>The one that a <c>sep=</c> line names, or else all that are worth trying.</summary>
    public static string Separators(string[] lines) =>
        lines.Take(5).Select(line => line.Trim(' ', '"')).FirstOrDefault(line => line.Length > 4 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)) is { } hint
        && char.IsAscii(hint[4]) && hint[4] is not ('"' or ' ')
            ? hint[4..5]
            : ",;\t|";

    public static IEnumerable<Row> Read(string[] lines, char separator) => new DelimitedRows(separator).Read(lines);

    private IEnumerable<Row> Read(string[] lines)
    {
        // A scanner quotes properly, and one of its cells can hold thousands of lines.
        var headings = (lines.FirstOrDefault(line => !ListText.IsNoise(line)) ?? "").Split(_separator, HostListLimits.MaxColumns);
        var maxLines = ScannerExport.Recognises(headings) ? lines.Length : MaxLinesInCell;
        for (var index = 0; index < lines.Length; index++)
        {
            var first = index;
            if (ListText.IsNoise(lines[first]) && !StartsWithNumberHeading(lines[first]))
            {
                continue;
            }

            // A quoted cell may span lines, but a quote that is never closed must cost one row, not the rest of the file.
            var cells = Parse(lines[first]);
            if (_fault == CsvMalformedReason.UnterminatedQuote)
            {
                var reach = Math.Min(IsOdd(lines[first]) ? maxLines : MaxLinesInCell, lines.Length - first - 1);
                var last = Array.FindIndex(lines, first + 1, reach, IsOdd);
                cells = last < 0 ? cells : Parse(string.Join('\n', lines[first..(last + 1)]));
                if (_fault is not null)
                {
                    yield return new Row(first + 1, [], "A quote in the row is never closed.");
                    continue;
                }

                index = last;
            }

            yield return new Row(first + 1, cells);
        }
    }

    private static bool IsOdd(string line) => line.AsSpan().Count('"') % 2 == 1;

    /// <summary>A first column headed "#" does not make the header a comment.</summary>
    private bool StartsWithNumberHeading(string line) => line.TrimStart('"') is ['#', .. var rest] && rest.TrimStart('"').StartsWith(_separator);

    private string[] Parse(string record)
    {
        _fault = null;
        if (!record.Contains('"'))
        {
            return record.Split(_separator, HostListLimits.MaxColumns + 1, StringSplitOptions.TrimEntries);
        }

        using var reader = CsvReader.FromText(record, _options);
        return reader.Read() ? reader.Current.ToArray() : [];
    }
}
