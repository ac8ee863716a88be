using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Core.Paths;
using PathFleet.Storage;

namespace PathFleet.Changes.Routines;

/// <summary>Tells a folder that is gone from one that is away, as during an upgrade or while a disk is unmounted.</summary>
internal sealed class MissingHistory(FleetDbContext db, ObservationStore observations)
{
    private const int ObservationsAtOnce = 50;

    /// <summary>The first of these entries that scans have not found missing, without a break, for as long as <paramref name="span"/>.</summary>
    public async Task<string?> FirstUnprovenAsync(long hostId, IReadOnlyList<string> entries, TimeSpan span, CancellationToken cancellationToken)
    {
        if (entries.Count == 0)
        {
            return null;
        }

        var seenAt = await db.HostStates.Where(state => state.HostId == hostId).Select(state => state.SeenAt).SingleOrDefaultAsync(cancellationToken);
        var longAgo = seenAt - span;
        var snapshots = db.Snapshots.Where(snapshot => snapshot.HostId == hostId).OrderByDescending(snapshot => snapshot.Id);

        // A snapshot holds from its time until the next, and one that was taken at the last reading is a single scan.
        var first = await snapshots.AsNoTracking().FirstOrDefaultAsync(snapshot => snapshot.TakenAt <= longAgo && snapshot.TakenAt < seenAt, cancellationToken);
        if (first is null)
        {
            return entries[0];
        }

        var since = db.Snapshots.Where(snapshot => snapshot.HostId == hostId && snapshot.Id >= first.Id);
        var ids = await since.Select(snapshot => snapshot.ObservationId).Distinct().ToListAsync(cancellationToken);
        foreach (var batch in ids.Chunk(ObservationsAtOnce))
        {
            var seen = (await observations.LoadAsync(batch, cancellationToken)).Values.Select(PathAnalysis.Of).ToList();
            var unproven = entries.FirstOrDefault(
                entry => seen.Count < batch.Length || !seen.TrueForAll(analysis => IsMissing(analysis, entry)));
            if (unproven is not null)
            {
                return unproven;
            }
        }

        return null;
    }

    private static bool IsMissing(PathAnalysis analysis, string raw) =>
        analysis.Entries.Any(entry => entry.State == EntryState.Missing && entry.Raw.Equals(raw, StringComparison.OrdinalIgnoreCase));
}
