using System.Globalization;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Notifications;
using PathFleet.Notifications.Webhooks;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Audit.Progress;

/// <summary>Sends last week's progress report. Its entry in the activity log is what makes that once, across nodes and restarts.</summary>
internal sealed class WeeklyReport(
    FleetDbContext db, ProgressQuery progress, WebhookOutbox outbox, ActivityLog activity, WeeklyReportSettings settings, TimeProvider time)
    : IWorker
{
    private const string Sent = "progress.sent";
    private const int RulesNamed = 6;

    // A service that was down sends it late, but not when it is no longer news.
    private static readonly TimeSpan Latest = TimeSpan.FromDays(3);

    public async Task WorkAsync(CancellationToken stopping)
    {
        if (DueWeek() is not { } week
            || await IsSentAsync(week, stopping)
            || !await db.FleetTotals.AnyAsync(total => total.At < week.End, stopping)
            || !await outbox.IsWantedAsync(WebhookEvent.WeeklyProgress, stopping))
        {
            return;
        }

        var notice = NoticeOf(await progress.ReadAsync(week, tag: null, findings: null, stopping));
        await db.WriteAsync(
            async () =>
            {
                await db.LockAsync(Sent, stopping);
                if (!await IsSentAsync(week, stopping))
                {
                    activity.Record(Actor.Service, Sent, Day(week.Start), notice.Text);
                    await outbox.EnqueueAsync(notice, stopping);
                }
            },
            stopping);
    }

    private static string Day(DateTimeOffset at) => at.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static Notice NoticeOf(ProgressReport report)
    {
        var (first, last) = (Day(report.From), Day(report.To.AddDays(-1)));
        var payload = new { report.From, report.To, report.Opened, report.Fixed, report.Open, report.Rules, report.Coverage };
        var hosts = report.Simulated ? " on simulated hosts" : "";
        var text = $"Findings{hosts} from {first} to {last}: {report.Opened:N0} opened, {report.Fixed:N0} fixed, {report.Open:N0} still open.";
        var moved = report.Rules.Where(rule => rule.Opened + rule.Fixed > 0).OrderByDescending(rule => rule.Opened + rule.Fixed).Take(RulesNamed);
        return new Notice(WebhookEvent.WeeklyProgress, payload, text, $"/progress?from={first}&to={last}")
        {
            Details =
            [
                $"Hosts read: {report.Coverage.Read:N0} of {report.Coverage.Hosts:N0}",
                $"Changes rolled out: {report.Changes.Count:N0}",
                .. moved.Select(rule => $"{rule.Title}: {rule.Opened:N0} opened, {rule.Fixed:N0} fixed, {rule.Open:N0} open"),
            ],
            Document = ($"pathfleet-progress-{last}.html", ProgressDocument.Of(report)),
        };
    }

    private Period? DueWeek()
    {
        var shifted = time.GetUtcNow().AddHours(-settings.Hour);
        var daysSince = (shifted.DayOfWeek - settings.Day + 7) % 7;
        var end = new DateTimeOffset(shifted.UtcDateTime.Date, TimeSpan.Zero).AddDays(-daysSince);
        return shifted - end < Latest ? new Period(end.AddDays(-7), end) : null;
    }

    private Task<bool> IsSentAsync(Period week, CancellationToken stopping)
    {
        var first = Day(week.Start);
        return db.Activity.AnyAsync(entry => entry.Action == Sent && entry.Subject == first, stopping);
    }
}
