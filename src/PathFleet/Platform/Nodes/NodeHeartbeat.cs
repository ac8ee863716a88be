using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Files;
using PathFleet.Storage;

namespace PathFleet.Platform.Nodes;

/// <summary>Keeps this node's lease in a cluster, and removes nodes whose heartbeat has stood still for a whole lease.</summary>
internal sealed class NodeHeartbeat(
    IDbContextFactory<FleetDbContext> contexts,
    ThisNode self,
    NodeSettings settings,
    TimeProvider time,
    IHostApplicationLifetime lifetime,
    ILogger<NodeHeartbeat> logger) : BackgroundService
{
    private const int BeatsPerLease = 10;

    private Dictionary<(Guid Node, long Heartbeat), long> _firstSeenAt = [];

    /// <summary>True when the others gave this node up for dead, so it stopped.</summary>
    public bool WasEvicted { get; private set; }

    /// <summary>Registration starts it ahead of the host, since the rest of a start can take longer than a lease.</summary>
    public override Task StartAsync(CancellationToken cancellationToken) => ExecuteTask is null ? base.StartAsync(CancellationToken.None) : Task.CompletedTask;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(settings.Lease / BeatsPerLease, time);
        while (self.IsClustered && !WasEvicted && await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await using var db = await contexts.CreateDbContextAsync(stoppingToken);
                await BeatAsync(db, stoppingToken);
                await RemoveSilentNodesAsync(db, stoppingToken);
            }
            catch (Exception exception) when (!stoppingToken.IsCancellationRequested)
            {
                // The others could not have beaten either if the database was away, so their silence starts afresh.
                _firstSeenAt.Clear();
                logger.LogWarning("This node could not renew its lease: {Cause}", StorageFault.Describe(exception) ?? exception.Message);
            }
        }
    }

    private async Task BeatAsync(FleetDbContext db, CancellationToken cancellationToken)
    {
        var askedAt = time.GetTimestamp();
        var rows = await db.Nodes.Where(node => node.Id == self.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(node => node.Heartbeat, node => node.Heartbeat + 1), cancellationToken);
        if (rows == 1)
        {
            self.Renewed(askedAt);
            return;
        }

        WasEvicted = true;
        logger.LogCritical("This node was silent for longer than its lease and its work has passed to others. Stopping; start it again");
        lifetime.StopApplication();
    }

    private async Task RemoveSilentNodesAsync(FleetDbContext db, CancellationToken cancellationToken)
    {
        var others = await db.Nodes.AsNoTracking().Where(node => node.Id != self.Id).ToListAsync(cancellationToken);
        var now = time.GetTimestamp();
        _firstSeenAt = others.Select(node => (node.Id, node.Heartbeat)).ToDictionary(beat => beat, beat => _firstSeenAt.GetValueOrDefault(beat, now));
        foreach (var silent in others.Where(node => time.GetElapsedTime(_firstSeenAt[(node.Id, node.Heartbeat)], now) > settings.Lease))
        {
            if (await db.Nodes.Where(node => node.Id == silent.Id && node.Heartbeat == silent.Heartbeat).ExecuteDeleteAsync(cancellationToken) == 1)
            {
                logger.LogWarning("The node on {Machine} has stopped answering; its work is free to take", silent.Machine);
            }
        }
    }
}
