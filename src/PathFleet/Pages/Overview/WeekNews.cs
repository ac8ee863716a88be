using System.Globalization;
using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Queries;
using PathFleet.Core.Rules;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Pages.Overview;

/// <summary>What has happened in the last seven days, the bad news first.</summary>
internal sealed class WeekNews(FleetDbContext db, TimeProvider time)
{
    private const int RulesShown = 3;

    public DateTimeOffset Since => time.GetUtcNow().AddDays(-7);

    public string ProgressLink => $"/progress?from={Since.ToString("s", CultureInfo.InvariantCulture)}Z";

    public async Task<IReadOnlyList<Concern>> ReadAsync(FleetCounts fleet, CancellationToken cancellationToken)
    {
        var since = Since;
        Concern?[] rows =
        [
            await AlarmsAsync(since, cancellationToken),
            .. await FindingsAsync(since, cancellationToken),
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

    private async Task<List<Concern>> FindingsAsync(DateTimeOffset since, CancellationToken cancellationToken)
    {
        // Naming the rules lets the index skip each one's older findings.
        var known = RuleCatalog.All.Select(rule => rule.Id).ToList();
        var removed = db.Hosts.Where(host => host.RemovedAt != null).Select(host => host.Id);
        var rules = await db.FindingSpans
            .Where(span => span.ClosedAt == null && known.Contains(span.Rule) && span.OpenedAt >= since && !removed.Contains(span.HostId))
            .GroupBy(span => span.Rule)
            .Select(same => new { Id = same.Key, Count = same.Count() })
            .ToListAsync(cancellationToken);
        var commonest = rules.OrderByDescending(rule => rule.Count).ThenBy(rule => rule.Id, StringComparer.Ordinal).ToList();
        List<Concern> rows = [.. commonest.Take(RulesShown).Select(rule => OfRule(RuleCatalog.Find(rule.Id)!, rule.Count))];
        if (commonest.Count > RulesShown)
        {
            var rest = commonest[RulesShown..];
            var text = rest.Sum(rule => rule.Count).Counted("other new finding");
            rows.Add(new("info", "reports", text, $"Of {rest.Count.Counted("rule")}.", "See them", ProgressLink));
        }

        return rows;

        static Concern OfRule(RuleInfo rule, int count) =>
            new("warning", "warning", $"{rule.Title}: {count.Counted("new finding")}", rule.Explanation, "Review", Links.Report(rule.Id));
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
