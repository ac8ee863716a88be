using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Retention;

/// <summary>Drops what is old, in short transactions. Changes, with the values that a rollback needs, and the activity log are never touched.</summary>
internal sealed class RetentionWorker(
    FleetDbContext db, OldSnapshots snapshots, UnusedContent content, RetentionSettings settings, TimeProvider time, ILogger<RetentionWorker> logger) : IWorker
{
    public async Task WorkAsync(CancellationToken stopping)
    {
        var now = time.GetUtcNow();
        var (scansBefore, historyBefore) = (now.AddDays(-settings.ScanDays), now.AddDays(-settings.HistoryDays));
        var oldScans = await db.Scans.Where(scan => scan.State != ScanState.Running && scan.FinishedAt < scansBefore && db.ScanHosts.Any(row => row.ScanId == scan.Id))
            .Select(scan => scan.Id)
            .ToListAsync(stopping);
        foreach (var id in oldScans)
        {
            await db.WriteAsync(() => db.ScanHosts.Where(row => row.ScanId == id).ExecuteDeleteAsync(stopping), stopping);
        }

        var oldAlarms = db.Alarms.Where(alarm => alarm.AcknowledgedAt < historyBefore || alarm.MendedAt < historyBefore);
        await db.WriteAsync(() => oldAlarms.ExecuteDeleteAsync(stopping), stopping);
        var oldFindings = db.FindingSpans.Where(span => span.ClosedAt < historyBefore);
        await db.WriteAsync(() => oldFindings.ExecuteDeleteAsync(stopping), stopping);
        var dropped = await snapshots.DropAsync(now.AddDays(-settings.SnapshotDays), historyBefore, stopping);
        await content.DropAsync(stopping);
        if (oldScans.Count + dropped > 0)
        {
            logger.LogInformation("Retention dropped the details of {Scans} scans, and {Snapshots} snapshots", oldScans.Count, dropped);
        }
    }
}
