using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.History;
using PathFleet.Audit.Snapshots;
using PathFleet.Platform.Jobs;
using PathFleet.Platform.Nodes;
using PathFleet.Storage;
using PathFleet.Storage.Scans;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.Scans;

/// <summary>Stores a batch of results and their scans' progress in one transaction, so that after a crash each host is counted once.</summary>
internal sealed class ScanRecorder(
    FleetDbContext db,
    SnapshotStore snapshots,
    NewErrors newErrors,
    ScanNews news,
    ThisNode self,
    Workers workers,
    TimeProvider time,
    ILogger<ScanRecorder> logger)
{
    public async Task RecordAsync(IReadOnlyList<ScanResult> results, CancellationToken cancellationToken)
    {
        foreach (var ofScan in results.GroupBy(result => result.ScanId))
        {
            if (await db.WriteAsync(() => StoreAsync(ofScan.Key, [.. ofScan], cancellationToken), cancellationToken) is { State: ScanState.Completed } scan)
            {
                logger.LogInformation("Scan {Scan} completed: {Total} hosts, {Failed} failed, {Changed} changed", scan.Id, scan.Total, scan.Failed, scan.Changed);
                await workers.WakeAsync<FleetTotals>();
            }
        }
    }

    private async Task<Scan?> StoreAsync(long scanId, List<ScanResult> results, CancellationToken cancellationToken)
    {
        await db.LockAsync(ScanControl.Lock, cancellationToken);
        if (await db.Scans.SingleOrDefaultAsync(scan => scan.Id == scanId && scan.State == ScanState.Running, cancellationToken) is not { } scan)
        {
            return null;
        }

        // Another node may have taken this one for dead, and its hosts with it.
        var ids = results.ConvertAll(result => result.HostId);
        var mine = await db.ScanHosts.Where(row => row.ScanId == scanId && row.State == ScanHostState.Pending && row.NodeId == self.Id && EF.Parameter(ids).Contains(row.HostId))
            .Select(row => row.HostId)
            .ToHashSetAsync(cancellationToken);
        results.RemoveAll(result => !mine.Remove(result.HostId));

        var auditsBefore = await newErrors.ReadAuditsAsync(results.ConvertAll(result => result.HostId), cancellationToken);
        var changed = await snapshots.RecordAsync([.. results.Select(result => result.Reading).OfType<VisitResult>()], cancellationToken);
        await newErrors.NoteAsync(scanId, auditsBefore, cancellationToken);
        await db.UpsertRowsAsync(results.ConvertAll(result => ToRow(result, changed.Contains(result.HostId))), cancellationToken);
        scan.Done += results.Count;
        scan.Failed += results.Count(result => result.Reading?.Error is not null);
        scan.Changed += changed.Count;
        if (scan.Done == scan.Total)
        {
            (scan.State, scan.FinishedAt) = (ScanState.Completed, time.GetUtcNow());
            await news.AnnounceAsync(scan, cancellationToken);
        }

        return scan;
    }

    private ScanHost ToRow(ScanResult result, bool changed) => new()
    {
        ScanId = result.ScanId,
        HostId = result.HostId,
        State = result.Reading is null ? ScanHostState.Skipped : result.Reading.Error is null ? ScanHostState.Ok : ScanHostState.Failed,
        NodeId = self.Id,
        PathChanged = changed,
        ErrorKind = result.Reading?.Error?.Kind,
        ErrorMessage = result.Reading?.Error?.Message,
        ErrorRemedy = result.Reading?.Error?.Remedy,
    };
}
