namespace PathFleet.Core.HostLists.Tables;

/// <summary>Rows with no headings, of which one column holds the names. The other columns are never stored: one may be passwords.</summary>
internal static class HeadlessTable
{
    private const int SampledRows = 200;
    private const int SampledColumns = 50;

    /// <summary>False when the rows are a list of names that merely has several to a line.</summary>
    public static bool TryLoad(List<Row> rows, HostListBuilder builder)
    {
        var table = rows.ConvertAll(SplitAtSpaces);
        var wide = table.Take(SampledRows).Where(row => row.Cells.Length > 1 && row.Cells.Any(NameCell.IsName)).ToList();
        if ((wide.Count < 2 && !(wide is [var only] && table.Count == 1 && IsConsoleRow(only)))
            || wide.Count * 2 < Math.Min(table.Count, SampledRows)
            || (builder.Options.Column is null && IsWrappedList(wide)))
        {
            return false;
        }

        var offered = Offered(wide);
        var column = builder.Options.Column is { } choice && builder.Reading.Column is null ? Chosen(choice, wide, offered) : Choose(wide);
        builder.UseColumn(ColumnChoice.Number(column), offered.Select(ColumnChoice.Number));
        builder.Note($"The rows have no headings. Names come from column {column + 1}, and the other columns were left out.");
        if (IsUnknownHeader(wide, column))
        {
            builder.Reject(wide[0].Line, "The line was taken for headings. If it is a host, put a line of headings such as Name above it.");
            table.Remove(wide[0]);
        }

        // Rows copied from Active Directory Users and Computers have the type second.
        var hasTypes = column == 0 && wide.Exists(row => Headings.IsVague(row[1]));
        foreach (var row in table)
        {
            if (hasTypes && OtherObjects.IsOtherType(row[1]))
            {
                builder.Reject(row.Line, OtherObjects.NotAComputer);
            }
            else
            {
                builder.Add(row.Line, new HostFields(row.Cells.Length == 1 ? row[0] : row[column]));
            }
        }

        return true;
    }

    /// <summary>With no heading to tell a column of passwords by, only the first and those that look like hosts can be chosen.</summary>
    private static List<int> Offered(List<Row> rows) =>
    [
        .. Enumerable.Range(0, Math.Min(rows.Max(row => row.Cells.Length), SampledColumns))
            .Where(column => !ColumnChoice.IsSecret(rows[0][column]))
            .Where(column => column == 0 || rows.Count(row => NameCell.LooksLikeHost(row[column])) * 2 >= rows.Count),
    ];

    private static int Chosen(string choice, List<Row> rows, List<int> offered)
    {
        var column = ColumnChoice.Index(choice) ?? -1;
        ColumnChoice.RefuseSecret(rows[0][column]);
        return offered.Contains(column) ? column : throw ColumnChoice.NoSuchColumn(offered.Select(ColumnChoice.Number));
    }

    /// <summary>One host with its description, as against a line of several hosts.</summary>
    private static bool IsConsoleRow(Row row) =>
        NameCell.LooksLikeHost(row[0]) && !row.Cells.Skip(1).SelectMany(cell => cell.Split(' ')).Any(NameCell.LooksLikeHost)
        && row.Cells.Skip(1).Any(cell => cell.Contains(' ') || Headings.IsVague(cell));

    /// <summary>A word above a column of host names, beside words that no row below repeats.</summary>
    private static bool IsUnknownHeader(List<Row> rows, int column) =>
        rows.Count > 1 && !rows[0].Cells.Any(NameCell.LooksLikeHost) && rows.Skip(1).All(row => NameCell.LooksLikeHost(row[column]))
        && !rows.Skip(1).Any(row => row.Cells.Zip(rows[0].Cells).Any(pair => pair.First.Length > 0 && pair.First == pair.Second));

    private static Row SplitAtSpaces(Row row) =>
        row.Cells is [var only] && !NameCell.IsDistinguishedName(only) && only.Split(' ') is [var first, _, ..] words && NameCell.LooksLikeHost(first)
            ? row with { Cells = words }
            : row;

    private static bool IsWrappedList(List<Row> rows)
    {
        var cells = rows.SelectMany(row => row.Cells.Where(cell => cell.Length > 0)).SelectMany(cell => cell.Split(' ')).ToList();
        if (!cells.All(NameCell.LooksLikeHost) || cells.Select(NameCell.IsAddress).Distinct().Count() > 1)
        {
            return false;
        }

        // In an even grid the second column could be a site or a password, unless its names are of a family with the first's.
        var families = rows.Select(row => Family(row[0])).ToHashSet();
        return !rows.All(row => NameCell.FirstLabel(row[0]) == NameCell.FirstLabel(row[1]) && !NameCell.IsAddress(row[0]))
            && (rows.DistinctBy(row => row.Cells.Length).Count() > 1 || rows.Exists(row => families.Contains(Family(row[1]))));

        static string Family(string name) => string.Concat(name.TakeWhile(char.IsAsciiLetter)).ToLowerInvariant();
    }

    private static int Choose(List<Row> rows)
    {
        var columns = Enumerable.Range(0, Math.Min(rows.Max(row => row.Cells.Length), SampledColumns))
            .Where(column => Mostly(row => NameCell.IsName(row[column])) && rows.DistinctBy(row => row[column]).Count() * 2 > rows.Count)
            .ToList();
        var names = columns.FindAll(column => !Mostly(row => NameCell.IsAddress(row[column])));
        var hostLike = names.FindAll(column => Mostly(row => NameCell.LooksLikeHost(row[column])));
        var candidates = hostLike.Count > 0 ? hostLike : columns.Take(1).Except(names).Any() ? columns[..1] : names;

        // A short name beside its DNS name is one answer, not two.
        if (candidates.Count > 0 && candidates.TrueForAll(column => Mostly(row => NameCell.FirstLabel(row[column]) == NameCell.FirstLabel(row[candidates[0]]))))
        {
            var chosen = candidates.MaxBy(column => rows.Sum(row => row[column].Length));
            if (candidates[0] == 0 || (hostLike.Count > 0 && candidates[0] == names[0] && !Mostly(row => NameCell.LooksLikeHost(row[0]) && !NameCell.IsAddress(row[0]))))
            {
                return chosen;
            }
        }

        throw new HostListException(
            $"From line {rows[0].Line} the rows have several columns and no heading that says which holds the hosts. "
            + "Choose the column by its number, head it Name, or put one name on each line.");

        bool Mostly(Func<Row, bool> test) => rows.Count(test) * 2 > rows.Count;
    }
}
