using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Remote;
using PathFleet.Storage;
using Quartz;

namespace PathFleet.Inventory.Directories;

[DisallowConcurrentExecution]
internal sealed class DirectorySyncJob(FleetDbContext db, DirectorySync sync, ILogger<DirectorySyncJob> logger) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        var id = SharedSchedules.IdOf(context);
        if (await db.DirectorySources.AsNoTracking().SingleOrDefaultAsync(source => source.Id == id, cancellationToken) is not { } source)
        {
            return;
        }

        try
        {
            await sync.RunAsync(Actor.Service, source, preview: false, cancellationToken);
        }
        catch (Exception failure) when (failure is HostException or RefusalException)
        {
            logger.LogWarning("The directory source {Source} could not be synced: {Reason}", source.Name, failure.Message);
        }
    }
}
