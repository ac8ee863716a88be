using Microsoft.EntityFrameworkCore;
using PathFleet.Storage;

namespace PathFleet.Audit.FleetViews;

/// <summary>Keeps the census of the whole fleet for as long as the database shows that it still holds, whichever node writes.</summary>
internal sealed class LastCensus
{
    private volatile Taken? _last;

    public async Task<IReadOnlyList<Layout>> RecallAsync(
        FleetDbContext db, Func<Task<IReadOnlyList<Layout>>> take, CancellationToken cancellationToken)
    {
        // Read first, so that a write during the census makes the next caller take it again.
        var stamp = await StampAsync(db, cancellationToken);
        var last = _last;
        if (last?.Stamp != stamp)
        {
            last = new Taken(stamp, await take());
            _last = last;
        }

        return last.Layouts;
    }

    /// <remarks>A host gets another observation only with a new snapshot, and snapshots are numbered under one lock.</remarks>
    private static async Task<Stamp> StampAsync(FleetDbContext db, CancellationToken cancellationToken)
    {
        var newestSnapshot = await db.Snapshots.MaxAsync(snapshot => (long?)snapshot.Id, cancellationToken);
        var newestHost = await db.Hosts.MaxAsync(host => (long?)host.Id, cancellationToken);
        var hosts = await db.Hosts.CountAsync(cancellationToken);
        var removed = await db.Hosts.Where(host => host.RemovedAt != null).Select(host => host.Id).ToListAsync(cancellationToken);
        return new Stamp(newestSnapshot, newestHost, hosts, string.Join(',', removed.Order()));
    }

    private sealed record Stamp(long? NewestSnapshot, long? NewestHost, int Hosts, string RemovedHosts);

    private sealed record Taken(Stamp Stamp, IReadOnlyList<Layout> Layouts);
}
