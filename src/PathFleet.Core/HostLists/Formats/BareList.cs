using System.Text.RegularExpressions;
using PathFleet.Core.HostLists.Tables;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>Text with no headings: names, one or several to a line, or rows copied from a console.</summary>
internal static partial class BareList
{
    private const int MaxTitles = 5;
    private const string HoldsSecret = "The line seems to hold an account or a password, so none of it was read.";

    public static void Read(string[] lines, HostListBuilder builder, bool underHeading = false)
    {
        var rows = lines.Index()
            .Where(line => !ListText.IsNoise(line.Item) && !line.Item.StartsWith("; ", StringComparison.Ordinal))
            .Select(line => new Row(line.Index + 1, Split(line.Item)))
            .Where(row => row.Cells.Length > 0)
            .Take(HostListLimits.MaxRows + 1)
            .ToList();
        if (rows.Count > HostListLimits.MaxRows)
        {
            throw HostListLimits.TooManyRows();
        }

        var titles = rows.SkipLast(1).Take(MaxTitles).TakeWhile(row => IsTitle(row, lines)).ToList();
        titles.ForEach(title => builder.Note($"Line {title.Line} was taken for a title."));
        rows.RemoveRange(0, titles.Count);
        if (HeadlessTable.TryLoad(rows, builder))
        {
            return;
        }

        builder.Note("Read as a list of names.");
        foreach (var row in rows)
        {
            AddNames(row, alone: rows.Count == 1 && !underHeading, builder);
        }
    }

    /// <summary>Underlined, or a phrase such as "Production servers"; and with no word that looks like a host.</summary>
    private static bool IsTitle(Row row, string[] lines) =>
        !row.Cells.SelectMany(cell => cell.Split(' ')).Any(NameCell.LooksLikeHost)
        && (Underline().IsMatch(lines.ElementAtOrDefault(row.Line) ?? "") || Phrase().IsMatch(lines[row.Line - 1]));

    private static void AddNames(Row row, bool alone, HostListBuilder builder)
    {
        var words = row.Cells.Length == 1 && NameCell.IsDistinguishedName(row[0])
            ? row.Cells
            : [.. row.Cells.SelectMany(cell => cell.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        if (words.Length > 1 && words.Any(SecretWord().IsMatch))
        {
            builder.Reject(row.Line, HoldsSecret);
            return;
        }

        // The words of a title or a remark are valid names too, so several are taken only where they are plainly a list.
        var hostLike = words.Count(NameCell.LooksLikeHost);
        var isList = words.Length == 1
            || (words.Length == row.Cells.Length && (alone || hostLike == 0 || hostLike * 2 > words.Length))
            || (words.All(NameCell.IsName) && (hostLike == words.Length || (alone && !words.Any(IsCapitalisedWord))))
            || (alone && hostLike * 2 > words.Length);
        if (isList)
        {
            Array.ForEach(words, word => builder.Add(row.Line, new HostFields(word)));
        }
        else
        {
            builder.Reject(row.Line, "The line holds words that do not look like host names. Put one name on a line, and # before a remark.");
        }
    }

    private static bool IsCapitalisedWord(string word) => word is [>= 'A' and <= 'Z', >= 'a' and <= 'z', ..] && !char.IsAsciiDigit(word[^1]);

    private static string[] Split(string line)
    {
        var text = Bullet().Replace(PowerShellArray().Replace(ListText.WithoutComment(line), ""), "").Trim(' ');
        if (NameCell.IsDistinguishedName(text))
        {
            return [text.TrimEnd(',', ';', '\t')];
        }

        var cells = Separator().Split(text, HostListLimits.MaxRows + 2).Select(cell => cell.Trim().Trim('"')).ToArray();
        var filled = Array.FindAll(cells, cell => cell.Length > 0);
        return filled.Length <= 1 ? filled : cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)] is var row && text.Contains('\t') ? row : filled;
    }

    [GeneratedRegex(@"^\s*([-*•]|[0-9]{1,6}[.)])\s+")]
    private static partial Regex Bullet();

    [GeneratedRegex(@"^\s*[-=]{3,}\s*$")]
    private static partial Regex Underline();

    [GeneratedRegex(@"^\s*(\p{Lu}\p{Ll}+ \w|[\p{L} ]+:\s*$)")]
    private static partial Regex Phrase();

    [GeneratedRegex(@"^\s*(\$\w+\s*=\s*)?@\(|(?<=^|['""])\s*\)\s*$")]
    private static partial Regex PowerShellArray();

    [GeneratedRegex(@"[,;|\t]| {2,}")]
    private static partial Regex Separator();

    [GeneratedRegex(
        @"^\W*(\w+_)?(pass(word|wd|wort)?|pwd?|secret|token|user(name)?|admin(istrator)?|root)($|[=:])|^[\w.-]+\\[\w.-]+$|^[\w.-]+@[\w-]+\.",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SecretWord();
}
