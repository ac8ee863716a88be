using PathFleet.Platform.Api;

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
        var odd = layouts
            .Select(layout => (
                layout.ObservationId,
                Extra: layout.Folders.Where(folder => rare.Contains(folder.Key)).DistinctBy(folder => folder.Key).Select(folder => folder.Path).ToList(),
                Lacking: usual.Where(tally => layout.Folders.All(folder => folder.Key != tally.Key)).Select(tally => tally.Path).ToList()))
            .Where(layout => layout.Extra.Count + layout.Lacking.Count > 0)
            .ToDictionary(layout => layout.ObservationId);
        var outliers = await census.HostsWith(tag, odd, (host, layout) => new Outlier(host, layout.Extra, layout.Lacking)).Read().ToListAsync(cancellationToken);
        return [.. outliers.OrderByDescending(outlier => outlier.Extra.Count + outlier.Lacking.Count)];
    }
}
