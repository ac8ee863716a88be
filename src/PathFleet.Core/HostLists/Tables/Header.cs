namespace PathFleet.Core.HostLists.Tables;

/// <summary>The row of headings, which may stand below titles and a report's preamble.</summary>
internal sealed class Header(Row row, string? chosen)
{
    public const int SearchedRows = 100;

    public Row Row { get; } = row;

    public ColumnRole[] Roles { get; } = RolesOf(row.Cells, chosen);

    public ColumnRole BestRole => Roles.Min();

    public int Width => Row.Cells.Count(cell => cell.Length > 0);

    /// <summary>Higher for the likelier of two candidates.</summary>
    public (bool, bool, int, int) Score =>
        (BestRole == ColumnRole.Chosen, Width > 1 || !IsVague, Roles.Count(role => role != ColumnRole.None), Width);

    private bool IsVague =>
        BestRole != ColumnRole.Chosen && Row.Cells.Where((_, column) => Roles[column].NamesHost()).All(Headings.IsVague);

    public static Header? Find(IEnumerable<Row> rows, string? chosen)
    {
        var start = rows.Take(SearchedRows).ToList();
        Header? best = null;
        var hostsSeen = false;
        foreach (var (index, row) in start.Index().Where(row => row.Item.Cells.Length is > 0 and <= HostListLimits.MaxColumns))
        {
            var candidate = new Header(row, chosen);
            hostsSeen |= candidate.Roles[0] == ColumnRole.None && NameCell.LooksLikeHost(row[0]);
            if (!candidate.BestRole.NamesHost() || (hostsSeen && best is not null) || (candidate.IsVague && (hostsSeen || candidate.IsData(start, index))))
            {
                continue;
            }

            best = best is null || candidate.Score.CompareTo(best.Score) > 0 ? candidate : best;
        }

        return best;
    }

    /// <summary>-1 where there is none.</summary>
    public int ColumnOf(string heading) => ColumnsOf([Headings.Key(heading)]).FirstOrDefault(-1);

    /// <summary>In the order of the keys.</summary>
    public int[] ColumnsOf(string[] keys) =>
        [.. keys.Select(key => Array.FindIndex(Row.Cells, heading => Headings.Key(heading) == key)).Where(column => column >= 0)];

    private static ColumnRole[] RolesOf(string[] headings, string? chosen)
    {
        Func<string, ColumnRole> roleOf = ScannerExport.Recognises(headings) ? ScannerExport.RoleOf : Headings.RoleOf;
        return [.. headings.Select(heading => ColumnChoice.Matches(chosen, heading) ? ColumnRole.Chosen : roleOf(heading))];
    }

    /// <summary>"Computer" heads no column when the rows around it say "Computer" or "Server" too.</summary>
    private bool IsData(List<Row> rows, int index)
    {
        var column = Array.IndexOf(Roles, BestRole);
        return Width > 1
            ? index + 1 < rows.Count && Headings.IsVague(rows[index + 1][column])
            : index > 1 && rows.Take(index).All(row => row.Cells.Length == 1 && NameCell.IsName(row[0]));
    }
}
