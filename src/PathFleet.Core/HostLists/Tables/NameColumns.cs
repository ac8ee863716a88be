using System.Collections.Frozen;

namespace PathFleet.Core.HostLists.Tables;

/// <summary>Decides, from the headings and the first rows, which columns name the hosts and in what order.</summary>
internal sealed class NameColumns(Header header, List<Row> sample)
{
    // A dot is how .NET names the machine that a command ran on.
    private static readonly FrozenSet<string> Blanks = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "", ".", "-", "--", "—", "n/a", "#n/a", "na", "null", "$null", "none", "(none)", "unknown", "(null)", "<not set>", "{}");

    private IEnumerable<int> All => Enumerable.Range(0, header.Roles.Length);

    public static string? Value(Row row, int column) => Blanks.Contains(row[column]) ? null : row[column];

    public IEnumerable<string> Values(int column) => sample.Select(row => Value(row, column)).OfType<string>();

    /// <summary>What the user could choose instead.</summary>
    public string[] Offered() => [.. All.Where(CouldName).Select(column => ColumnChoice.Label(header, column))];

    public int[] Choose(string? choice)
    {
        if (choice is null)
        {
            return Infer();
        }

        var column = ColumnChoice.Index(choice) ?? Array.IndexOf(header.Roles, ColumnRole.Chosen);
        if (column < 0 || column >= header.Roles.Length)
        {
            throw ColumnChoice.NoSuchColumn(Offered());
        }

        ColumnChoice.RefuseSecret(header.Row[column]);
        return [column];
    }

    private int[] Infer()
    {
        // A column of people's names or street addresses has a promising heading and nothing usable under it.
        var columns = All.Where(column => header.Roles[column].NamesHost()).OrderBy(column => header.Roles[column]).ToList();
        var usable = columns.FindAll(HoldsNames);
        var last = header.BestRole < ColumnRole.Host ? ColumnRole.VirtualMachine : header.BestRole;
        var names = columns.FindAll(column => header.Roles[column] <= last
            && (usable.Contains(column) || !usable.Exists(other => header.Roles[other] == header.Roles[column])));
        DropHypervisor(names);
        WeighSource(names);
        WeighLabel(names, columns);
        RefuseRivals(names);
        return [.. names];
    }

    /// <summary>In Hyper-V's list of guests, ComputerName is the machine that they run on, and many share it.</summary>
    private void DropHypervisor(List<int> names)
    {
        var listsGuests = header.Roles.Contains(ColumnRole.VirtualMachine) || header.ColumnsOf(["memoryassigned", "cpuusage"]).Length > 0;
        var guests = names.LastOrDefault(column => header.Roles[column] is ColumnRole.Name or ColumnRole.VirtualMachine, -1);
        if (listsGuests && guests >= 0)
        {
            names.RemoveAll(column => header.Roles[column] == ColumnRole.ComputerName && AreShared(column, among: guests));
        }
    }

    /// <summary>Name gives way to Computer, Server or Host where it recurs on several of them, or labels a connection.</summary>
    private void WeighLabel(List<int> names, List<int> columns)
    {
        var label = header.ColumnOf("Name");
        if (!names.Contains(label) || header.BestRole != ColumnRole.Name || MostlyLookLikeHosts(label))
        {
            return;
        }

        var listsConnections = header.ColumnsOf(["port", "protocol", "connectiontype"]).Length > 0;
        var machines = columns.FindAll(column => header.Roles[column] is ColumnRole.Name or ColumnRole.Host && MostlyLookLikeHosts(column));
        if (machines is [var machine] && (IsOnSeveral(label, machine) || (listsConnections && header.Roles[machine] == ColumnRole.Host)))
        {
            names.Clear();
            names.Add(machine);
        }
    }

    private bool AreShared(int column, int among)
    {
        var rows = sample.Where(row => Value(row, column) is not null).DistinctBy(row => row[among]).ToList();
        return rows.Count > 0 && rows.DistinctBy(row => row[column], StringComparer.OrdinalIgnoreCase).Count() * 2 <= rows.Count;
    }

    // Two guests may share a name by chance, so it has to be the rule.
    private bool IsOnSeveral(int label, int machine)
    {
        var pairs = sample.Where(row => Value(row, label) is not null).DistinctBy(row => (row[label], row[machine])).ToList();
        return pairs.CountBy(row => row[label]).Where(name => name.Value > 1).Sum(name => name.Value) * 2 > pairs.Count;
    }

    private bool MostlyLookLikeHosts(int column) => Values(column).Count(NameCell.LooksLikeHost) * 2 > Values(column).Count();

    /// <summary>Beside PSComputerName, Name is that of a service or a program; unless one machine was asked for a list of others.</summary>
    private void WeighSource(List<int> names)
    {
        var source = names.FindIndex(column => header.Roles[column] == ColumnRole.Source);
        if (source < 0 || source == names.Count - 1)
        {
            return;
        }

        var machines = Values(names[source]).Distinct(StringComparer.OrdinalIgnoreCase).Count();
        var others = Values(names[source + 1]).ToList();
        var listsComputers = header.Roles.Any(role => role is ColumnRole.DistinguishedName or ColumnRole.VirtualMachine)
            || header.ColumnOf("SamAccountName") >= 0
            || (machines == 1 && others.Distinct().Count() > 1 && others.TrueForAll(NameCell.LooksLikeHost));
        if (machines == 0 || listsComputers)
        {
            names.RemoveAll(column => header.Roles[column] == ColumnRole.Source);
        }
        else
        {
            names.RemoveAll(column => header.Roles[column] > ColumnRole.Source);
        }
    }

    private void RefuseRivals(List<int> names)
    {
        var best = names.FindAll(column => header.Roles[column] == header.Roles[names[0]]);
        foreach (var (left, right) in best.Zip(best.Skip(1)))
        {
            var both = sample.FindAll(row => IsName(row, left) && IsName(row, right));
            if (both.Count(row => NameCell.FirstLabel(row[left]) != NameCell.FirstLabel(row[right])) * 2 > both.Count)
            {
                throw new HostListException($"The columns '{header.Row[left]}' and '{header.Row[right]}' both look like host names, "
                    + "and they differ. Choose one as the column.");
            }
        }
    }

    private static bool IsName(Row row, int column) => Value(row, column) is { } cell && NameCell.IsName(cell);

    private bool HoldsNames(int column) => Values(column).Count(NameCell.IsName) * 2 >= Values(column).Count();

    private bool CouldName(int column)
    {
        if (ColumnChoice.IsSecret(header.Row[column]))
        {
            return false;
        }

        return header.Roles[column].NamesHost() || MostlyLookLikeHosts(column);
    }
}
