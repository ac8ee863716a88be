using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Pages.Reports;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;
using PathFleet.Storage.Activity;

namespace PathFleet.Pages.Manage;

[NeedsRole(Role.Viewer)]
internal sealed class ActivityModel(ActivityLog activity) : FleetPage
{
    [FromQuery(Name = "action")]
    public string? Kind { get; set; }

    [FromQuery(Name = "actor")]
    public string? Who { get; set; }

    [FromQuery(Name = "subject")]
    public string? Subject { get; set; }

    public ActivityFilter Filter => new(Who?.Trim(), Kind, Subject?.Trim().TrimStart('#'), Request.Text("from"), Request.Text("to"));

    public string CsvLink => "/api/v1/activity" + Queries.Of(
        ("actor", Filter.Actor), ("action", Filter.Action), ("subject", Filter.Subject), ("from", Filter.From), ("to", Filter.To),
        ("format", "csv"));

    public IReadOnlyList<string> Kinds { get; private set; } = [];

    public ListReply<ActivityEntry> List { get; private set; } = new([], 0);

    public static string Words(string action) => char.ToUpperInvariant(action[0]) + action[1..].Replace('.', ' ').Replace('-', ' ');

    public static string? LinkOf(ActivityEntry entry) => !long.TryParse(entry.Subject, CultureInfo.InvariantCulture, out var id) ? null
        : entry.Action.Split('.')[0] switch
        {
            "change" => Links.Change(id),
            "scan" => $"/scans/{id}",
            _ => null,
        };

    public Task<IActionResult> OnGetAsync(CancellationToken cancellationToken) => AttemptAsync(async () =>
    {
        Kinds = await activity.KindsAsync(cancellationToken);
        List = await Paging.ReadAsync(activity.Rows(Filter), cancellationToken);
        return Page();
    });
}
