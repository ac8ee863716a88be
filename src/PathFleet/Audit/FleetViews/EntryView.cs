using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Platform.Api;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.FleetViews;

/// <summary>Which hosts list a folder, and whether it exists there.</summary>
internal sealed class EntryView(Census census)
{
    private enum Column
    {
        Entry,
        Hosts,
        Missing,
        Unknown,
    }

    /// <param name="search">Text that the folder's path must contain.</param>
    /// <param name="sort">A column, with a minus before it to descend; the commonest come first unless it is given.</param>
    public async Task<IReadOnlyList<FleetEntry>> ListAsync(string? tag, string? search, string? sort, CancellationToken cancellationToken)
    {
        var column = EnumNames.ParseOptional<Column>(sort?.TrimStart('-'), "sort");
        var layouts = await census.TakeAsync(tag, cancellationToken);
        var read = layouts.Sum(layout => layout.Hosts);
        var (wanted, key) = (search?.Trim() ?? "", FolderKey.Of(search ?? ""));
        var entries = FolderTally.Of(layouts)
            .Where(tally => tally.Path.Contains(wanted, StringComparison.OrdinalIgnoreCase) || tally.Key == key)
            .Select(tally => new FleetEntry(tally.Path, tally.Hosts, tally.Missing, tally.Unknown, read - tally.Hosts))
            .OrderBy(entry => entry.Entry, StringComparer.OrdinalIgnoreCase);
        var sign = column is null || sort!.StartsWith('-') ? -1 : 1;
        return [.. column switch
        {
            Column.Entry => sign < 0 ? entries.Reverse() : entries,
            Column.Missing => entries.OrderBy(entry => sign * entry.Missing),
            Column.Unknown => entries.OrderBy(entry => sign * entry.Unknown),
            _ => entries.OrderBy(entry => sign * entry.Hosts),
        }];
    }

    /// <param name="state">Null for every host that lists it.</param>
    public async Task<(FleetEntry Totals, HostRows<EntryHost> Hosts)> HostsAsync(string? entry, string? tag, Presence? state, CancellationToken cancellationToken)
    {
        // As it is shown, or as someone might spell it.
        string[] keys = string.IsNullOrWhiteSpace(entry) ? throw Refusal.BadInput("Name a folder with entry.") : [entry.ToUpperInvariant(), FolderKey.Of(entry)];
        var layouts = (await census.TakeAsync(tag, cancellationToken))
            .Select(layout => (Layout: layout, State: PresenceOf(Array.Find(layout.Folders, folder => folder.Key == keys[0] || folder.Key == keys[1]))))
            .ToList();
        var chosen = layouts.Where(layout => state is null ? layout.State != Presence.NotListed : layout.State == state);
        var totals = new FleetEntry(entry, Count(Presence.Exists, Presence.Missing, Presence.Unknown), Count(Presence.Missing), Count(Presence.Unknown), Count(Presence.NotListed));
        return (totals, census.HostsWith(chosen, (host, presence) => new EntryHost(host, presence)));

        int Count(params Presence[] states) => layouts.Where(layout => states.Contains(layout.State)).Sum(layout => layout.Layout.Hosts);
    }

    public static Presence PresenceOf(StoredFolder? folder) => folder?.State switch
    {
        null => Presence.NotListed,
        FolderState.Exists => Presence.Exists,
        FolderState.Missing or FolderState.NotAFolder => Presence.Missing,
        _ => Presence.Unknown,
    };
}
