using System.Collections.Frozen;
using PathFleet.Core.HostLists.Formats;

namespace PathFleet.Core.HostLists.Tables;

/// <summary>Takes hosts from the rows under a header, whichever format they came in.</summary>
internal sealed class HeadedTable
{
    private const int SampledRows = 200;

    private static readonly FrozenSet<string> Totals = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase, "total", "totals", "total:", "grand total", "subtotal", "sum", "count");

    private readonly Header _header;
    private readonly OtherObjects _others;
    private readonly int[] _names;
    private readonly int _address;
    private readonly int _protocol;

    private HeadedTable(Header header, NameColumns columns, string? choice)
    {
        _header = header;
        _others = new OtherObjects(header);
        _names = columns.Choose(choice);
        _protocol = header.ColumnOf("Protocol");
        var address = ColumnOf(ColumnRole.Address);
        _address = columns.Values(address).Any(cell => NameCell.IsName(cell) || !cell.Contains(' ')) ? address : -1;
    }

    public static void Load(Header header, IEnumerable<Row> rows, HostListBuilder builder)
    {
        if (builder.Options.Column is null && MRemoteFile.Recognises(header))
        {
            MRemoteFile.ReadCsv(header, rows, builder);
            return;
        }

        var columns = new NameColumns(header, [.. rows.Where(row => row.Line > header.Row.Line).Take(SampledRows)]);
        var table = new HeadedTable(header, columns, builder.Options.Column);
        builder.UseColumn(ColumnChoice.Label(header, table._names[0]), columns.Offered());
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

    private static string? Value(Row row, int column) => NameColumns.Value(row, column);

    private int ColumnOf(ColumnRole role) => Array.IndexOf(_header.Roles, role);

    private void Describe(HostListBuilder builder)
    {
        builder.Note($"Names come from {string.Join(", or else ", _names.Select(column => $"'{ColumnChoice.Label(_header, column)}'"))}.");
        if (ColumnOf(ColumnRole.IPAddress) is >= 0 and var unused && !_names.Contains(unused) && _address < 0)
        {
            builder.Note($"Hosts are dialled by name. To dial the column '{_header.Row[unused]}' instead, head it Address.");
        }
    }

    private void Add(Row row, HostListBuilder builder)
    {
        // A guest that was never given a name reports localhost, and the next column may know better.
        var names = _names.Select(column => Value(row, column)).OfType<string>();
        var name = names.FirstOrDefault(cell => _names.Length == 1 || !ToolHost.IsLoopbackName(cell)) ?? names.FirstOrDefault();
        if (row.Fault is null && IsDecoration(row, name))
        {
            return;
        }

        name ??= Value(row, _address);
        if ((row.Fault ?? _others.WhyNotAHost(row) ?? Shifted(row)) is { } problem)
        {
            builder.Reject(row.Line, problem);
        }
        else if (name is null)
        {
            builder.Reject(row.Line, "The row has no host name.");
        }
        else
        {
            var transport = Value(row, ColumnOf(ColumnRole.Transport));
            var credential = Value(row, ColumnOf(ColumnRole.Credential));
            builder.Add(row.Line, new HostFields(name, Value(row, _address), Port(row, builder), transport, credential, Tags(row)));
        }
    }

    private string? Shifted(Row row) =>
        row.Cells.Skip(_header.Roles.Length).Any(cell => cell.Length > 0) && _header.Roles.Skip(1).Any(role => role != ColumnRole.None)
            ? "The row has more cells than there are headings, so its columns may have shifted. Quote cells that hold the separator."
            : null;

    /// <summary>Beside a protocol such as RDP or tcp, the port is that of some other service.</summary>
    private string? Port(Row row, HostListBuilder builder)
    {
        var port = Value(row, ColumnOf(ColumnRole.Port));
        var isOurs = Value(row, _protocol) is not { } protocol
            || HostListBuilder.ParseTransport(protocol) is not null
            || Value(row, ColumnOf(ColumnRole.Transport)) is not null;
        if (port is null || isOurs || HostListBuilder.ParsePort(port) is 5985 or 5986)
        {
            return port;
        }

        builder.Note(HostListBuilder.OtherPortsNote);
        return null;
    }

    private string[] Tags(Row row) =>
    [
        .. row.Cells.Where((_, column) => _header.Roles.ElementAtOrDefault(column) == ColumnRole.Tags && Value(row, column) is not null)
            .SelectMany(cell => TagName.Split(cell is ['{', .., '}'] ? cell[1..^1] : cell)),
    ];

    /// <summary>A line of totals, or the header again where two exports were joined.</summary>
    private bool IsDecoration(Row row, string? name) =>
        Totals.Contains(name ?? row[0]) || _names.All(column => row[column].Equals(_header.Row[column], StringComparison.OrdinalIgnoreCase));
}
