using System.Collections.Frozen;

namespace PathFleet.Core.HostLists.Tables;

/// <summary>Takes hosts from the rows under a header, whichever format they came in.</summary>
internal sealed class HeadedTable
{
    private const int SampledRows = 200;

    private static readonly FrozenSet<string> Blanks = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase, "", "-", "--", "—", "n/a", "#n/a", "na", "null", "$null", "none", "(none)", "unknown", "(null)", "<not set>", "{}");

    private static readonly FrozenSet<string> Totals = FrozenSet.Create(StringComparer.OrdinalIgnoreCase, "total", "totals", "total:", "grand total", "subtotal", "sum", "count");

    // Active Directory Users and Computers exports whatever an OU holds.
    private static readonly FrozenSet<string> OtherObjects = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase, "organizational unit", "organizationalunit", "container", "user", "contact", "group", "security group", "distribution group");

    private readonly Header _header;
    private readonly List<Row> _sample;
    private readonly int[] _names;
    private readonly int _address;
    private readonly int _type;

    private HeadedTable(Header header, List<Row> sample)
    {
        (_header, _sample) = (header, sample);
        _type = Array.FindIndex(header.Row.Cells, heading => heading.ToLowerInvariant() is "type" or "objectclass");

        // A column of people's names or street addresses has a promising heading and nothing usable under it.
        var columns = Enumerable.Range(0, header.Roles.Length).Where(column => header.Roles[column].NamesHost()).OrderBy(column => header.Roles[column]).ToList();
        var usable = columns.FindAll(HoldsNames);
        var last = header.BestRole < ColumnRole.Host ? ColumnRole.VirtualMachine : header.BestRole;
        _names = [.. columns.Where(column => header.Roles[column] <= last)
            .Where(column => usable.Contains(column) || !usable.Exists(other => header.Roles[other] == header.Roles[column]))];
        _address = ColumnOf(ColumnRole.Address) is var address && Values(address).Any(cell => NameCell.IsName(cell) || !cell.Contains(' ')) ? address : -1;
    }

    public static void Load(Header header, IEnumerable<Row> rows, HostListBuilder builder)
    {
        var table = new HeadedTable(header, [.. rows.Where(row => row.Line > header.Row.Line).Take(SampledRows)]);
        table.RefuseRivalColumns();
        table.Describe(builder);
        foreach (var row in rows)
        {
            if (row.Line > header.Row.Line)
            {
                table.Add(row, builder);
            }
            else if (row.Line < header.Row.Line && row.Cells.Count(cell => cell.Length > 0) == 1 && NameCell.LooksLikeHost(row[0]))
            {
                builder.Reject(row.Line, $"The line stands above the headings on line {header.Row.Line}.");
            }
        }
    }

    private static string? Value(Row row, int column) => Blanks.Contains(row[column]) ? null : row[column];

    private int ColumnOf(ColumnRole role) => Array.IndexOf(_header.Roles, role);

    private IEnumerable<string> Values(int column) => _sample.Select(row => Value(row, column)).OfType<string>();

    private bool HoldsNames(int column) => Values(column).Count(NameCell.IsName) * 2 >= Values(column).Count();

    private void RefuseRivalColumns()
    {
        foreach (var (left, right) in _names.Zip(_names.Skip(1)).Where(pair => _header.Roles[pair.First] == _header.BestRole && _header.Roles[pair.Second] == _header.BestRole))
        {
            var both = _sample.FindAll(row => Value(row, left) is { } one && Value(row, right) is { } other && NameCell.IsName(one) && NameCell.IsName(other));
            if (both.Count(row => NameCell.FirstLabel(row[left]) != NameCell.FirstLabel(row[right])) * 2 > both.Count)
            {
                throw new HostListException(
                    $"The columns '{_header.Row[left]}' and '{_header.Row[right]}' both look like host names, and they differ. Remove one, or head the right one FQDN.");
            }
        }
    }

    private void Describe(HostListBuilder builder)
    {
        builder.Note($"Names come from {string.Join(", or else ", _names.Select(column => $"'{_header.Row[column]}'"))}.");
        if (ColumnOf(ColumnRole.IPAddress) is >= 0 and var unused && !_names.Contains(unused) && _address < 0)
        {
            builder.Note($"Hosts are dialled by name. To dial the column '{_header.Row[unused]}' instead, head it Address.");
        }
    }

    private void Add(Row row, HostListBuilder builder)
    {
        var name = _names.Select(column => Value(row, column)).FirstOrDefault(cell => cell is not null);
        if (row.Fault is not null)
        {
            builder.Reject(row.Line, row.Fault);
        }
        else if (IsDecoration(row, name))
        {
            return;
        }
        else if (OtherObjects.Contains(row[_type].Split(" - ")[0]))
        {
            builder.Reject(row.Line, "The row's type says that it is not a computer.");
        }
        else if (row.Cells.Skip(_header.Roles.Length).Any(cell => cell.Length > 0) && _header.Roles.Skip(1).Any(role => role != ColumnRole.None))
        {
            builder.Reject(row.Line, "The row has more cells than there are headings, so its columns may have shifted. Quote cells that hold the separator.");
        }
        else if ((name ?? Value(row, _address)) is not { } label)
        {
            builder.Reject(row.Line, "The row has no host name.");
        }
        else
        {
            string[] tags = [.. row.Cells.Where((cell, column) => _header.Roles.ElementAtOrDefault(column) == ColumnRole.Tags && !Blanks.Contains(cell))
                .SelectMany(cell => TagName.Split(cell is ['{', .., '}'] ? cell[1..^1] : cell))];
            builder.Add(row.Line, new HostFields(
                label, Value(row, _address), Value(row, ColumnOf(ColumnRole.Port)), Value(row, ColumnOf(ColumnRole.Transport)), Value(row, ColumnOf(ColumnRole.Credential)), tags));
        }
    }

    /// <summary>A line of totals, or the header again where two exports were joined.</summary>
    private bool IsDecoration(Row row, string? name) =>
        Totals.Contains(name ?? row[0]) || _names.All(column => row[column].Equals(_header.Row[column], StringComparison.OrdinalIgnoreCase));
}
