using System.Text.RegularExpressions;
using PathFleet.Core.HostLists.Formats;

namespace PathFleet.Core.HostLists.Tables;

/// <summary>Columns lined up with spaces, as Format-Table and most consoles print them.</summary>
internal static partial class AlignedRows
{
    private const int MaxWidth = 8192;

    /// <summary>A reading for each line near the top that could be the header.</summary>
    public static IEnumerable<(Header? Header, IEnumerable<Row> Rows)> Readings(string[] lines, string? chosen)
    {
        var content = lines.Index().Where(line => !ListText.IsNoise(line.Item));
        foreach (var (index, line) in content.Take(Header.SearchedRows).TakeWhile(line => !StartsWithHost(line.Item)))
        {
            if (ColumnStarts(line, lines.Skip(index + 1).FirstOrDefault(next => !string.IsNullOrWhiteSpace(next)) ?? "") is { Length: > 1 } starts)
            {
                var rows = content.Where(row => row.Index >= index).Select(row => new Row(row.Index + 1, Split(row.Item, starts)));
                yield return (Header.Find(rows.Take(2), chosen) is { } header && header.Row.Line == index + 1 ? header : null, rows);
            }
        }
    }

    private static bool StartsWithHost(string line) => Word().Match(line).Value is var first && NameCell.LooksLikeHost(first) && Headings.RoleOf(first) == ColumnRole.None;

    private static int[] ColumnStarts(string line, string next)
    {
        if (line.Length > MaxWidth || line.AsSpan().ContainsAny(",;|\t"))
        {
            return [];
        }

        // With single spaces and no underline, only known headings tell a header from a title such as "Server list".
        var words = Word().Matches(line);
        var columns = Underline().IsMatch(next) && Word().Count(next) > 1 ? Word().Matches(next)
            : Headings.RoleOf(line) == ColumnRole.None && words.All(word => Headings.RoleOf(word.Value) != ColumnRole.None) && !words.Skip(1).Any(word => word.Value.ToLowerInvariant() is "name" or "names") ? words
            : Phrase().Matches(line);
        return [.. columns.Select(column => column.Index)];
    }

    private static string[] Split(string line, int[] starts)
    {
        var words = Word().Matches(line.Length > MaxWidth ? line[..MaxWidth] : line);

        // Where words run across the columns' edges, the table was typed by hand or has lost its padding.
        if (words.Count == starts.Length && !words.All(word => starts.Contains(word.Index) || word.Index > starts[^1]) && !line.Contains("   ", StringComparison.Ordinal))
        {
            return [.. words.Select(word => word.Value)];
        }

        // A number is aligned right and can start before its heading, so a word belongs where it ends; the first column always has the word at its edge.
        var cells = Enumerable.Repeat("", starts.Length).ToArray();
        foreach (Match word in words)
        {
            var column = word.Index <= starts[0] ? 0 : Math.Max(0, Array.FindLastIndex(starts, start => start < word.Index + word.Length));
            cells[column] += cells[column].Length == 0 ? word.Value : $" {word.Value}";
        }

        return cells;
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\S+( \S+)*")]
    private static partial Regex Phrase();

    [GeneratedRegex(@"^[-= ]+$")]
    private static partial Regex Underline();
}
