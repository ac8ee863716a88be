namespace PathFleet.Core.HostLists.Tables;

/// <summary>Lines up records that each name their own fields, so that they are read as a table is.</summary>
internal sealed class RecordTable(string? chosen)
{
    private const int MaxColumns = 100;

    private readonly OrderedDictionary<string, int> _columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Row> _rows = [];

    public bool Keeps(string field) =>
        Headings.RoleOf(field) != ColumnRole.None || OtherObjects.Reads(field) || ColumnChoice.Matches(chosen, field);

    /// <summary>Fields that mean nothing to a host list are dropped here.</summary>
    public void Add(int line, IEnumerable<KeyValuePair<string, string>> fields)
    {
        var known = fields.Where(field => _columns.ContainsKey(field.Key)
            || (_columns.Count < MaxColumns && Keeps(field.Key) && _columns.TryAdd(field.Key, _columns.Count))).ToList();
        var cells = Enumerable.Repeat("", _columns.Count).ToArray();
        known.ForEach(field => cells[_columns[field.Key]] = field.Value);
        _rows.Add(_rows.Count < HostListLimits.MaxRows ? new Row(line, cells) : throw HostListLimits.TooManyRows());
    }

    public void Load(HostListBuilder builder)
    {
        if (_rows.Count == 0)
        {
            return;
        }

        var header = new Header(new Row(0, [.. _columns.Keys]), chosen);
        if (!header.Roles.Any(Headings.NamesHost))
        {
            throw new HostListException(
                "No record has a field that names a host, such as name, computerName or dnsHostName. Choose one as the column.");
        }

        HeadedTable.Load(header, _rows, builder);
    }
}
