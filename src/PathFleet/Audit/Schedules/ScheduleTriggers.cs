using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Jobs;
using PathFleet.Platform.Startup;
using PathFleet.Storage;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Schedules;

/// <summary>Keeps Quartz's triggers in step with the schedules, and at start makes up for a firing that was missed.</summary>
internal sealed class ScheduleTriggers(FleetDbContext db, SharedSchedules quartz, ScheduleFiring firing, TimeProvider time, ILogger<ScheduleTriggers> logger) : IStartupStep
{
    public async Task RunAsync(CancellationToken cancellationToken)
    {
        await db.WriteAsync(() => AddDefaultAsync(cancellationToken), cancellationToken);
        foreach (var row in await db.ScanSchedules.AsNoTracking().ToListAsync(cancellationToken))
        {
            await SetAsync(row, cancellationToken);
            await firing.FireIfDueAsync(row.Id, time.GetUtcNow(), cancellationToken);
        }
    }

    public async Task SetAsync(ScanSchedule row, CancellationToken cancellationToken)
    {
        if (ScheduleTimes.Of(row) is not { } cron)
        {
            logger.LogWarning("This machine does not know the time zone {Zone} of the schedule {Schedule}, and will not fire it", row.TimeZone, row.Name);
        }
        else if (row.Enabled && cron.GetNextValidTimeAfter(time.GetUtcNow()) is not null)
        {
            await quartz.SetCronAsync<ScheduledScanJob>(row.Id, cron, cancellationToken);
        }
        else
        {
            await quartz.RemoveAsync<ScheduledScanJob>(row.Id, cancellationToken);
        }
    }

    private async Task AddDefaultAsync(CancellationToken cancellationToken)
    {
        await db.LockAsync(ScheduleStore.Lock, cancellationToken);
        if (!await db.ScanSchedules.AnyAsync(cancellationToken) && !await db.Activity.AnyAsync(entry => entry.Action == ScheduleStore.Deleted, cancellationToken))
        {
            var zone = TimeZoneNames.Find(TimeZoneInfo.Local.Id) ?? TimeZoneInfo.Utc;
            db.ScanSchedules.Add(new ScanSchedule { Name = "daily", Cron = "0 2 * * *", TimeZone = zone.Id, Enabled = true, HandledUntil = time.GetUtcNow() });
        }
    }
}
