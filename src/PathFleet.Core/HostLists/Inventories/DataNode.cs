namespace PathFleet.Core.HostLists.Inventories;

/// <summary>A value in YAML or JSON: text, a list or a map. Null has none of the three.</summary>
internal sealed class DataNode(int line)
{
    public static DataNode Null { get; } = new(0);

    /// <summary>For a map's member, the line of its key.</summary>
    public int Line { get; } = line;

    public string? Text { get; init => field = value is null ? null : HostListLimits.Shortened(value); }

    public List<DataNode>? Items { get; init; }

    public OrderedDictionary<string, DataNode>? Members { get; init; }

    /// <summary>How many values it holds with every alias spelled out, itself included.</summary>
    public long Size { get; init; } = 1;

    /// <summary>How deep it is with every alias spelled out.</summary>
    public int Height { get; init; } = 1;

    public IEnumerable<KeyValuePair<string, DataNode>> Entries => Members ?? [];

    public DataNode this[string key] => Members?.GetValueOrDefault(key) ?? Null;

    public DataNode At(int line) =>
        line == Line ? this : new(line) { Text = Text, Items = Items, Members = Members, Size = Size, Height = Height };
}
