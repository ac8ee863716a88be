using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;
using PathFleet.Storage;
using PathFleet.Storage.Nodes;

namespace PathFleet.Platform.Nodes;

/// <summary>Enters this node at start, and frees at once what its previous run had claimed.</summary>
internal sealed class NodeRegistration(FleetDbContext db, ThisNode self, NodeHeartbeat heartbeat, DataFolder data, TimeProvider time) : IStartupStep
{
    public async Task RunAsync(CancellationToken cancellationToken)
    {
        var askedAt = time.GetTimestamp();
        var (machine, folder, alone) = (Environment.MachineName, data.Root, !self.IsClustered);
        await db.WriteAsync(
            async () =>
            {
                // We hold the data folder's lock, so whatever ran on it before is dead.
                await db.Nodes.Where(node => alone || (node.Machine == machine && node.DataFolder == folder)).ExecuteDeleteAsync(cancellationToken);
                db.Nodes.Add(new Node { Id = self.Id, Machine = machine, DataFolder = folder, Tag = self.Tag, StartedAt = time.GetUtcNow() });
            },
            cancellationToken);
        self.Renewed(askedAt);
        await heartbeat.StartAsync(cancellationToken);
    }
}
