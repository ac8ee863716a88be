using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Queries;
using PathFleet.Core.Paths;
using PathFleet.Storage;

namespace PathFleet.Audit.FleetViews;

/// <summary>Finds the hosts whose PATH shares the most folders with one host's, leaving aside Windows's, which all share.</summary>
internal sealed class SimilarHosts(FleetDbContext db, Census census, ObservationStore observations)
{
    private const int MostLayouts = 5;

    /// <summary>How near to the best match another must come.</summary>
    private const double Closeness = 0.8;

    private static readonly string[] WindowsKeys = [.. WindowsEntries.Stock.Select(FolderKey.Of)];

    /// <summary>Their entries as one value, the closest host's first; null when no host with a whole PATH shares a folder.</summary>
    public async Task<StoredValue?> EntriesAsync(long observationId, CancellationToken cancellationToken)
    {
        var layouts = await census.TakeAsync(tag: null, cancellationToken);
        var truncated = await db.ReadHosts().Where(state => state.CutEntry != null).Select(state => state.HostId).ToHashSetAsync(cancellationToken);
        var folders = await census.FoldersOfAsync(observationId, cancellationToken);
        var own = folders.Select(folder => folder.Key).Except(WindowsKeys).ToHashSet();
        var ranked = layouts
            .Where(layout => layout.Folders != folders && !layout.HostIds.Exists(truncated.Contains))
            .GroupBy(layout => string.Join(';', KeysOf(layout)))
            .Select(alike => new Match(alike.Min(layout => layout.ObservationId), KeysOf(alike.First()).Count(own.Contains), alike.Sum(layout => layout.Hosts)))
            .Where(match => match.Shared > 0)
            .OrderByDescending(match => match.Shared)
            .ThenByDescending(match => match.Hosts)
            .ThenBy(match => match.ObservationId)
            .ToList();
        var closest = ranked.Take(MostLayouts).Where(match => match.Shared >= Closeness * ranked[0].Shared).Select(match => match.ObservationId).ToList();
        var paths = await observations.LoadPathsAsync(closest, cancellationToken);

        // A stray quote in one host's entry could pair up with one in another's.
        var entries = closest.SelectMany(id => PathText.Entries(paths[id]?.Text ?? "")).Where(entry => !entry.Contains('"')).Distinct();
        return closest.Count == 0 ? null : StoredValue.FromText(string.Join(';', entries));
    }

    private static IEnumerable<string> KeysOf(Layout layout) => layout.Folders.Select(folder => folder.Key).Distinct();

    private sealed record Match(long ObservationId, int Shared, int Hosts);
}
