using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Platform.Nodes;
using PathFleet.Storage;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Scans;

/// <summary>Divides the hosts of running scans between nodes. What a node had claimed is free once that node is gone.</summary>
internal sealed class ScanClaims(FleetDbContext db, ObservationStore observations, ThisNode self, TimeProvider time)
{
    // Long enough for a node to be restarted.
    private static readonly TimeSpan WaitForNode = TimeSpan.FromMinutes(10);

    /// <summary>Takes from the scan with the least left to do, so that one host never waits for a whole fleet.</summary>
    public async Task<List<ClaimedHost>> ClaimAsync(int count, CancellationToken cancellationToken)
    {
        var scans = await db.Scans.AsNoTracking().Where(scan => scan.State == ScanState.Running).OrderBy(scan => scan.Total - scan.Done).ToListAsync(cancellationToken);
        foreach (var scan in scans)
        {
            var free = db.ScanHosts.Where(row => row.ScanId == scan.Id && row.State == ScanHostState.Pending && !db.Nodes.Any(node => node.Id == row.NodeId));
            if (await TakeAsync(scan.Id, await MineAsync(free, cancellationToken), count, cancellationToken) is [_, ..] mine)
            {
                return await LoadAsync(scan.Id, mine, isStranded: false, cancellationToken);
            }

            if (self.Tag is not null && time.GetUtcNow() - scan.StartedAt > WaitForNode && await TakeAsync(scan.Id, Stranded(free), count, cancellationToken) is [_, ..] stranded)
            {
                return await LoadAsync(scan.Id, stranded, isStranded: true, cancellationToken);
            }
        }

        return [];
    }

    /// <summary>Frees what this node claimed and did not finish.</summary>
    public Task ReleaseAsync(CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(ScanControl.Lock, cancellationToken);
            var running = db.Scans.Where(scan => scan.State == ScanState.Running).Select(scan => scan.Id);
            await db.ScanHosts.Where(row => running.Contains(row.ScanId) && row.State == ScanHostState.Pending && row.NodeId == self.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.NodeId, (Guid?)null), cancellationToken);
        },
        cancellationToken);

    // A site has a node of its own because the others cannot reach it, so they leave it alone while that node runs.
    private async Task<IQueryable<ScanHost>> MineAsync(IQueryable<ScanHost> rows, CancellationToken cancellationToken) =>
        self.Tag is { } own ? rows.Where(row => db.HostTags.Any(tag => tag.HostId == row.HostId && tag.Tag == own))
        : self.IsClustered && await db.Nodes.AnyAsync(node => node.Tag != null, cancellationToken) ? OutsideSites(rows)
        : rows;

    private IQueryable<ScanHost> OutsideSites(IQueryable<ScanHost> rows) =>
        rows.Where(row => !db.HostTags.Any(tag => tag.HostId == row.HostId && db.Nodes.Any(node => node.Tag == tag.Tag)));

    private IQueryable<ScanHost> Stranded(IQueryable<ScanHost> rows) => OutsideSites(rows).Where(_ => !db.Nodes.Any(node => node.Tag == null));

    private Task<List<long>> TakeAsync(long scanId, IQueryable<ScanHost> rows, int count, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(ScanControl.Lock, cancellationToken);
            var ids = await rows.OrderBy(row => row.HostId).Select(row => row.HostId).Take(count).ToListAsync(cancellationToken);
            await db.ScanHosts.Where(row => row.ScanId == scanId && EF.Parameter(ids).Contains(row.HostId))
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.NodeId, self.Id), cancellationToken);
            return ids;
        },
        cancellationToken);

    private async Task<List<ClaimedHost>> LoadAsync(long scanId, List<long> ids, bool isStranded, CancellationToken cancellationToken)
    {
        var hosts = await db.Hosts.AsNoTracking().Where(host => EF.Parameter(ids).Contains(host.Id)).ToListAsync(cancellationToken);
        var states = await db.HostStates.Where(state => EF.Parameter(ids).Contains(state.HostId))
            .Select(state => new { state.HostId, state.Version, state.ObservationId, state.ListingStamps })
            .ToDictionaryAsync(state => state.HostId, cancellationToken);
        var last = await observations.LoadAsync(states.Values.Select(state => state.ObservationId).OfType<long>(), cancellationToken);
        return hosts.ConvertAll(host =>
        {
            var state = states.GetValueOrDefault(host.Id);
            var known = state is { ObservationId: { } id, ListingStamps: { } stamps } && last.TryGetValue(id, out var stored) ? HashedObservation.KnownListings(stored, stamps) : null;
            return new ClaimedHost(scanId, host, state?.Version ?? 0, known, isStranded);
        });
    }
}
