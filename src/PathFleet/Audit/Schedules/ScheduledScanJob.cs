using PathFleet.Audit.Scans;
using PathFleet.Platform.Jobs;
using Quartz;

namespace PathFleet.Audit.Schedules;

internal sealed class ScheduledScanJob(ScheduleFiring firing, Workers workers, TimeProvider time) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        // Quartz may fire a few milliseconds early.
        var now = time.GetUtcNow();
        await firing.FireIfDueAsync(SharedSchedules.IdOf(context), context.ScheduledFireTimeUtc is { } due && due > now ? due : now, cancellationToken);
        await workers.WakeAsync<ScanWorker>();
    }
}
