using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Queries;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Pages.Overview;

/// <summary>What has happened in the last seven days, the bad news first.</summary>
internal sealed class WeekNews(FleetDbContext db, TimeProvider time)
{
    public DateTimeOffset Since => time.GetUtcNow().AddDays(-7);

    public async Task<IReadOnlyList<Concern>> ReadAsync(FleetCounts fleet, CancellationToken cancellationToken)
    {
        var since = Since;
        Concern?[] rows =
        [
            await AlarmsAsync(since, cancellationToken),
            await UnreadAsync(since, fleet, cancellationToken),
            await DriftAsync(since, cancellationToken),
            await ChangesAsync(since, cancellationToken),
        ];
        return [.. rows.OfType<Concern>()];
    }

    private async Task<Concern?> AlarmsAsync(DateTimeOffset since, CancellationToken cancellationToken)
    {
        var alarms = db.Alarms.Where(alarm => alarm.RaisedAt >= since && alarm.Host!.RemovedAt == null);
        var raised = await alarms.CountAsync(cancellationToken);
        var open = await db.OpenAlarms().CountAsync(alarm => alarm.RaisedAt >= since && alarm.Host!.RemovedAt == null, cancellationToken);
        var text = $"{raised.Counted("alarm")} raised";
        return (raised, open) switch
        {
            (0, _) => null,
            (_, 0) => new("ok", "alarm", text, "None is still open.", "Look back", "/alarms?acknowledged=true"),
            _ => new("danger", "alarm", text, $"{open.Counted("is", "are")} still open.", "Restore", "/alarms"),
        };
    }

    private async Task<Concern?> UnreadAsync(DateTimeOffset since, FleetCounts fleet, CancellationToken cancellationToken)
    {
        var before = await db.FleetTotals.Where(total => total.At <= since).OrderByDescending(total => total.At)
            .Select(total => (int?)total.FailedHosts).FirstOrDefaultAsync(cancellationToken);
        return before is { } failed && fleet.Failed > failed
            ? new("warning", "scan", $"{(fleet.Failed - failed).Counted("more host")} cannot be read", $"Up from {failed.Grouped()}.", "See why", "/scans/failures")
            : null;
    }

    private async Task<Concern?> DriftAsync(DateTimeOffset since, CancellationToken cancellationToken)
    {
        var scans = await db.Scans.Where(scan => scan.StartedAt >= since && scan.Changed > 0)
            .Select(scan => new { scan.Id, scan.Changed })
            .ToListAsync(cancellationToken);
        var text = $"{scans.Sum(scan => scan.Changed).Counted("PATH edit")} by something else";
        var page = scans is [var only] ? $"{Links.Scan(only.Id)}?changed=true" : "/scans";
        return scans.Count == 0 ? null : new("info", "compare", text, $"Found by {scans.Count.Counted("scan")}.", "See them", page);
    }

    private async Task<Concern?> ChangesAsync(DateTimeOffset since, CancellationToken cancellationToken)
    {
        var applied = await db.Changes.Where(change => change.State == ChangeState.Applied && change.FinishedAt >= since)
            .OrderByDescending(change => change.FinishedAt)
            .Select(change => new { change.Id, change.Title })
            .ToListAsync(cancellationToken);
        return applied switch
        {
            [] => null,
            [var only] => new("ok", "changes", "1 change applied", only.Title, "See it", Links.Change(only.Id)),
            _ => new("ok", "changes", $"{applied.Count.Grouped()} changes applied", $"The latest: {applied[0].Title}", "See them", "/changes?state=applied"),
        };
    }
}
