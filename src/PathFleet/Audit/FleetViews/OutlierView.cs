using PathFleet.Platform.Api;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.FleetViews;

/// <summary>The hosts whose folders set them apart from the others with their tag.</summary>
internal sealed class OutlierView(Census census)
{
    public const int UsualPercent = 2;

    /// <summary>The most unusual first.</summary>
    /// <param name="percent">A difference counts when at most this share of the hosts has it, or one host alone; and never when half do.</param>
    public async Task<IReadOnlyList<Outlier>> ListAsync(string? tag, int? percent, CancellationToken cancellationToken)
    {
        var share = percent is null or (>= 0 and < 50) ? percent ?? UsualPercent : throw Refusal.BadInput("percent must be from 0 to 49.");
        var layouts = await census.TakeAsync(tag, cancellationToken);
        var all = layouts.Sum(layout => layout.Hosts);
        var few = Math.Min(Math.Max(all * share / 100, 1), (all - 1) / 2);
        var tallies = FolderTally.Of(layouts);
        var rare = tallies.Where(tally => tally.Hosts <= few).Select(tally => tally.Key).ToHashSet();
        var usual = tallies.Where(tally => tally.Hosts < all && all - tally.Hosts <= few).OrderByDescending(tally => tally.Hosts).ThenBy(tally => tally.Key, StringComparer.Ordinal).ToList();
        var odd = layouts.Where(layout => layout.Folders.Any(IsRare) || usual.Exists(tally => Lacks(layout, tally))).Select(layout => (layout, Differences(layout)));
        var outliers = await census.HostsWith(odd, (host, found) => new Outlier(host, found.Extra, found.Lacking)).Read().ToListAsync(cancellationToken);
        return [.. outliers.OrderByDescending(outlier => outlier.Extra.Count + outlier.Lacking.Count)];

        bool IsRare(StoredFolder folder) => rare.Contains(folder.Key);

        (List<string> Extra, List<string> Lacking) Differences(Layout layout) => (
            [.. layout.Folders.Where(IsRare).DistinctBy(folder => folder.Key).Select(folder => folder.Path)],
            [.. usual.Where(tally => Lacks(layout, tally)).Select(tally => tally.Path)]);
    }

    private static bool Lacks(Layout layout, FolderTally tally) => !Array.Exists(layout.Folders, folder => folder.Key == tally.Key);
}
