namespace PathFleet.Core.HostLists;

/// <summary>What the reader chose, and what else <see cref="HostListOptions"/> could name. Null where the file has no such thing.</summary>
public sealed record ListReading
{
    /// <summary>The column that names were taken from first: its heading, or else its number.</summary>
    public string? Column { get; init; }

    /// <summary>The columns that could hold names.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The first sheet that was read.</summary>
    public string? Sheet { get; init; }

    public IReadOnlyList<string> Sheets { get; init; } = [];

    public string? Encoding { get; init; }

    /// <summary>Letters outside ASCII may be wrong. They can be in tags, but never in names.</summary>
    public bool EncodingGuessed { get; init; }
}
