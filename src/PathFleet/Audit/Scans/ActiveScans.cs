using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using PathFleet.Inventory.Visiting;
using PathFleet.Storage;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Scans;

/// <summary>The scans that this node has hosts of: each has one run of logons, and a signal for when it is cancelled, on whichever node.</summary>
internal sealed class ActiveScans(HostVisits visits, IDbContextFactory<FleetDbContext> contexts, TimeProvider time) : IDisposable
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentDictionary<long, (DialRun Dialer, CancellationTokenSource Ended)> _scans = new();

    /// <param name="stopping">Also ends the scan on this node.</param>
    public (DialRun Dialer, CancellationToken Ended) Join(long scanId, CancellationToken stopping)
    {
        var (run, ended) = _scans.GetOrAdd(scanId, _ => (visits.BeginRun(), CancellationTokenSource.CreateLinkedTokenSource(stopping)));
        return (run, ended.Token);
    }

    public async Task WatchAsync(CancellationToken until)
    {
        using var timer = new PeriodicTimer(WatchInterval, time);
        while (await timer.WaitForNextTickAsync(until))
        {
            long[] known = [.. _scans.Where(scan => !scan.Value.Ended.IsCancellationRequested).Select(scan => scan.Key)];
            await using var db = await contexts.CreateDbContextAsync(until);
            foreach (var id in known.Except(await db.Scans.Where(scan => scan.State == ScanState.Running).Select(scan => scan.Id).ToListAsync(until)))
            {
                await _scans[id].Ended.CancelAsync();
            }
        }
    }

    public void Dispose()
    {
        foreach (var (_, ended) in _scans.Values)
        {
            ended.Dispose();
        }
    }
}
