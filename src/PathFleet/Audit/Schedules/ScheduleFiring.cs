using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Audit.Scans;
using PathFleet.Inventory.Hosts;
using PathFleet.Storage;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Schedules;

/// <summary>Starts a schedule's scan once for each time that it names, however often and on however many nodes it is asked to.</summary>
internal sealed class ScheduleFiring(FleetDbContext db, HostSelector selector, ScanControl scans, ILogger<ScheduleFiring> logger)
{
    public Task FireIfDueAsync(long id, DateTimeOffset now, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync(ScheduleStore.Lock, cancellationToken);
            var row = await db.ScanSchedules.SingleOrDefaultAsync(row => row.Id == id && row.Enabled, cancellationToken);
            if (row is null || !(ScheduleTimes.Of(row)?.GetNextValidTimeAfter(row.HandledUntil) <= now))
            {
                return;
            }

            row.HandledUntil = now.ToUniversalTime();
            if (await db.Scans.AnyAsync(scan => scan.Id == row.LastScanId && scan.State == ScanState.Running, cancellationToken))
            {
                logger.LogWarning("The schedule {Schedule} skips a turn, because its scan {Scan} is still running", row.Name, row.LastScanId);
                return;
            }

            var selection = ScheduleView.SelectionOf(row);
            var started = await scans.AddAsync(Actor.Service, selector.Matching(selection), ScanControl.Describe(selection), row.Name, cancellationToken);
            row.LastScanId = started?.Id ?? row.LastScanId;
        },
        cancellationToken);
}
