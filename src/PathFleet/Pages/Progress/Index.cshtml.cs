using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Progress;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Reports;
using PathFleet.Pages.Shared;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Progress;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(ProgressQuery progress, HostInventory inventory, TimeProvider time) : FleetPage
{
    /// <summary>Null when the period or the tag was refused.</summary>
    public ProgressReport? Report { get; private set; }

    public IReadOnlyList<TagSummary> Tags { get; private set; } = [];

    public string? FirstDay => Report is null ? Request.Text("from") : Day(Report.From.UtcDateTime);

    public string? LastDay => Report is null ? Request.Text("to") : Day(Report.To.UtcDateTime.AddTicks(-1));

    public Task<IActionResult> OnGetAsync(CancellationToken cancellationToken) => AttemptAsync(async () =>
    {
        Tags = await inventory.ListTagsAsync(cancellationToken);
        var period = progress.PeriodOf(Request.Text("from"), Request.Text("to"));
        Report = await progress.ReadAsync(period, Request.Text("tag"), findings: null, cancellationToken);
        return Page();
    });

    public IEnumerable<(string Label, string Href)> Shortcuts()
    {
        var today = time.GetUtcNow().UtcDateTime.Date;
        var month = today.AddDays(1 - today.Day);
        var quarter = month.AddMonths(-((month.Month - 1) % 3));
        (string Label, DateTime From, DateTime To)[] periods =
        [
            ("Last 7 days", today.AddDays(-6), today),
            ("This month", month, today),
            ("Last month", month.AddMonths(-1), month.AddDays(-1)),
            ("Last quarter", quarter.AddMonths(-3), quarter.AddDays(-1)),
        ];
        return periods.Select(period =>
            (period.Label, $"/progress{Queries.Of(("from", Day(period.From)), ("to", Day(period.To)), ("tag", Request.Text("tag")))}"));
    }

    public string FileLink(string format, string? table = null) => "/api/v1/progress" + Queries.Of(
        ("from", Request.Text("from")), ("to", Request.Text("to")), ("tag", Request.Text("tag")), ("format", format), ("table", table));

    private static string Day(DateTime day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
}
