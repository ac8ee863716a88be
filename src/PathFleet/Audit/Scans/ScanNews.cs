using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Rules;
using PathFleet.Notifications;
using PathFleet.Notifications.Webhooks;
using PathFleet.Storage;
using PathFleet.Storage.Scans;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Audit.Scans;

/// <summary>What a scan has to tell when it ends: one message of each kind, however many hosts it is about.</summary>
internal sealed class ScanNews(FleetDbContext db, ScanQuery scans, WebhookOutbox outbox, ScanNewsSettings settings)
{
    private const int ErrorsListed = 100;
    private const int HostsNamed = 3;

    /// <summary>Call in the transaction that ends the scan.</summary>
    public async Task AnnounceAsync(Scan scan, CancellationToken cancellationToken)
    {
        await db.SaveChangesAsync(cancellationToken);

        // Also of a cancelled scan, since the next one would not find them new.
        await AnnounceNewErrorsAsync(scan, cancellationToken);
        if (scan.State == ScanState.Completed && HasManyFailures(scan))
        {
            await AnnounceFailuresAsync(scan, cancellationToken);
        }
    }

    private static string Hosts(int count) => count == 1 ? "1 host" : $"{count:N0} hosts";

    private static string Describe(IGrouping<string, FoundError> rule)
    {
        var hosts = rule.Select(error => error.Host).Distinct().ToList();
        var others = hosts.Count > HostsNamed ? $" and {hosts.Count - HostsNamed:N0} more" : "";
        return $"{RuleCatalog.Find(rule.Key)?.Title ?? rule.Key}: {string.Join(", ", hosts.Take(HostsNamed))}{others}";
    }

    private bool HasManyFailures(Scan scan) =>
        scan.Failed >= settings.ScanFailureHosts && scan.Failed * 100L >= (long)scan.Total * settings.ScanFailurePercent;

    private async Task AnnounceNewErrorsAsync(Scan scan, CancellationToken cancellationToken)
    {
        var noted = db.NewErrors.Where(error => error.ScanId == scan.Id);
        var named =
            from error in noted
            join host in db.Hosts on error.HostId equals host.Id
            orderby host.Name, error.Id
            select new FoundError(host.Name, error.Rule, error.Message);
        var errors = await named.ToListAsync(cancellationToken);
        if (errors.Count == 0)
        {
            return;
        }

        var hosts = errors.DistinctBy(error => error.Host).Count();
        var payload = new { Scan = ScanSummary.Of(scan), Hosts = hosts, Total = errors.Count, Errors = errors.Take(ErrorsListed) };
        var page = hosts == 1 ? $"/hosts/{Uri.EscapeDataString(errors[0].Host)}" : "/hosts?severity=error";
        var notice = new Notice(WebhookEvent.NewErrors, payload, $"Scan {scan.Id} found new errors on {Hosts(hosts)}.", page)
        {
            Details = [.. errors.GroupBy(error => error.Rule).OrderByDescending(rule => rule.Count()).Select(Describe)],
        };
        await outbox.EnqueueAsync(notice, cancellationToken);
        await noted.ExecuteDeleteAsync(cancellationToken);
    }

    private async Task AnnounceFailuresAsync(Scan scan, CancellationToken cancellationToken)
    {
        var failures = await scans.FailuresAsync(scan.Id, cancellationToken);
        var payload = new { Scan = ScanSummary.Of(scan), Failures = failures };
        var text = $"Scan {scan.Id} could not read {scan.Failed:N0} of its {Hosts(scan.Total)}.";
        var notice = new Notice(WebhookEvent.ScanFailures, payload, text, $"/scans/{scan.Id}")
        {
            Details = failures.ConvertAll(failure => $"{failure.Kind}: {Hosts(failure.Hosts)}"),
        };
        await outbox.EnqueueAsync(notice, cancellationToken);
    }

    private sealed record FoundError(string Host, string Rule, string Message);
}
