using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Snapshots;
using PathFleet.Inventory.Visiting;
using PathFleet.Platform.Nodes;
using PathFleet.Storage;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Scans;

/// <summary>Divides the hosts of running scans between nodes. What a node had claimed is free once that node is gone.</summary>
internal sealed class ScanClaims(
    FleetDbContext db, ObservationStore observations, ThisNode self, NodeCoverage coverage, ScanSettings settings, TimeProvider time)
{
    // Long enough for a node to be restarted.
    private static readonly TimeSpan WaitForNode = TimeSpan.FromMinutes(10);

    /// <summary>Takes from the scan with the least left to do, so that one host never waits for a whole fleet.</summary>
    public async Task<List<ClaimedHost>> ClaimAsync(int count, CancellationToken cancellationToken)
    {
        var scans = await db.Scans.AsNoTracking().Where(scan => scan.State == ScanState.Running).OrderBy(scan => scan.Total - scan.Done).ToListAsync(cancellationToken);
        var share = coverage.ShareOf(db, await db.Nodes.AsNoTracking().ToListAsync(cancellationToken), WaitForNode);
        foreach (var scan in scans)
        {
            var taken = await db.WriteAsync(() => TakeAsync(scan.Id, share, count, cancellationToken), cancellationToken);
            if (taken.Rows.Count > 0)
            {
                return await LoadAsync(scan, taken.Rows.ConvertAll(row => row.HostId), taken.AreStranded, cancellationToken);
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

    private async Task<Claimable<ScanHost>> TakeAsync(long scanId, HostShare share, int count, CancellationToken cancellationToken)
    {
        await db.LockAsync(ScanControl.Lock, cancellationToken);
        var free = db.ScanHosts.AsNoTracking()
            .Where(row => row.ScanId == scanId && row.State == ScanHostState.Pending && !db.Nodes.Any(node => node.Id == row.NodeId))
            .OrderBy(row => row.HostId);
        var taken = await share.NextAsync(free, count, cancellationToken);
        var ids = taken.Rows.ConvertAll(row => row.HostId);
        await db.ScanHosts.Where(row => row.ScanId == scanId && EF.Parameter(ids).Contains(row.HostId))
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.NodeId, self.Id), cancellationToken);
        return taken;
    }

    private async Task<List<ClaimedHost>> LoadAsync(Scan scan, List<long> ids, bool isStranded, CancellationToken cancellationToken)
    {
        var hosts = await db.Hosts.AsNoTracking().Where(host => EF.Parameter(ids).Contains(host.Id)).ToListAsync(cancellationToken);
        var states = await db.HostStates.Where(state => EF.Parameter(ids).Contains(state.HostId))
            .Select(state => new { state.HostId, state.Version, state.ObservationId, state.ListingStamps, state.PermissionsReadAt })
            .ToDictionaryAsync(state => state.HostId, cancellationToken);
        var last = await observations.LoadAsync(states.Values.Select(state => state.ObservationId).OfType<long>(), cancellationToken);
        return hosts.ConvertAll(host =>
        {
            var state = states.GetValueOrDefault(host.Id);
            KnownContent? known = null;
            if (!scan.IsFull && state is { ObservationId: { } id, ListingStamps: { } stamps } && last.TryGetValue(id, out var stored))
            {
                // A file's permissions can change while nothing about its folder does.
                var areRecent = time.GetUtcNow() - state.PermissionsReadAt < settings.PermissionsInterval;
                known = HashedObservation.Known(stored, stamps) with { Permissions = areRecent ? stored.Permissions : null };
            }

            return new ClaimedHost(scan.Id, host, state?.Version ?? 0, known, isStranded);
        });
    }
}
