using PathFleet.Platform.Api;

namespace PathFleet.Audit.FleetViews;

/// <summary>A folder, however hosts spell it.</summary>
/// <param name="Hosts">How many list it.</param>
/// <param name="Missing">Of those, on how many it is proven not to exist.</param>
/// <param name="Unknown">Of those, on how many it could not be checked.</param>
/// <param name="NotListed">How many of the hosts that were read do not list it.</param>
internal sealed record FleetEntry(string Entry, int Hosts, int Missing, int Unknown, int NotListed)
{
    public static IReadOnlyList<CsvColumn<FleetEntry>> Columns { get; } =
    [
        new("entry", row => row.Entry), new("hosts", row => row.Hosts), new("missing", row => row.Missing), new("unknown", row => row.Unknown), new("notListed", row => row.NotListed),
    ];
}

internal enum Presence
{
    Exists,
    Missing,
    Unknown,
    NotListed,
}

internal sealed record EntryHost(string Host, Presence State)
{
    public static IReadOnlyList<CsvColumn<EntryHost>> Columns { get; } = [new("host", row => row.Host), new("state", row => row.State)];
}

/// <summary>A PATH that some hosts hold, the same in type and in every byte.</summary>
/// <param name="Example">One of those hosts.</param>
/// <param name="Raw">Null where the hosts have no PATH.</param>
internal sealed record SharedPath(string Hash, int Hosts, string Example, string? Raw, string? Type)
{
    public static IReadOnlyList<CsvColumn<SharedPath>> Columns { get; } =
        [new("hash", row => row.Hash), new("hosts", row => row.Hosts), new("example", row => row.Example), new("type", row => row.Type), new("raw", row => row.Raw)];
}

internal sealed record PathHost(string Host)
{
    public static IReadOnlyList<CsvColumn<PathHost>> Columns { get; } = [new("host", row => row.Host)];
}

/// <param name="Extra">Folders that it lists and few of its peers do.</param>
/// <param name="Lacking">Folders that most of its peers list and it does not.</param>
internal sealed record Outlier(string Host, IReadOnlyList<string> Extra, IReadOnlyList<string> Lacking)
{
    public static IReadOnlyList<CsvColumn<Outlier>> Columns { get; } =
        [new("host", row => row.Host), new("extra", row => string.Join(';', row.Extra)), new("lacking", row => string.Join(';', row.Lacking))];
}

/// <param name="File">What the name finds; null where no listed folder has it.</param>
/// <param name="Uncertain">Of the hosts, how many search an unreadable folder first, which could hold another.</param>
/// <param name="Hides">The files of that name in later folders, on any of the hosts.</param>
/// <param name="Version">Null where the file has none, or scans do not read this command's.</param>
internal sealed record CommandFile(string? File, int Hosts, int Uncertain, IReadOnlyList<string> Hides, string? Version, int? Bits)
{
    public static IReadOnlyList<CsvColumn<CommandFile>> Columns { get; } =
    [
        new("file", row => row.File), new("hosts", row => row.Hosts), new("uncertain", row => row.Uncertain), new("hides", row => string.Join(';', row.Hides)),
        new("version", row => row.Version), new("bits", row => row.Bits),
    ];
}

/// <param name="UnlistedAhead">Folders that are searched first and whose contents are unknown.</param>
internal sealed record CommandHost(string Host, string? File, IReadOnlyList<string> Hides, IReadOnlyList<string> UnlistedAhead, string? Version, int? Bits)
{
    public static IReadOnlyList<CsvColumn<CommandHost>> Columns { get; } =
    [
        new("host", row => row.Host), new("file", row => row.File), new("hides", row => string.Join(';', row.Hides)), new("unlistedAhead", row => string.Join(';', row.UnlistedAhead)),
        new("version", row => row.Version), new("bits", row => row.Bits),
    ];
}
