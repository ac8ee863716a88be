using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Drift;
using PathFleet.Changes.Drafting;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Reports;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Drift;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(Alarms alarms, AlarmDrafts drafts, HostInventory inventory) : FleetPage
{
    [FromForm(Name = "id")]
    public long[] Ticked { get; set; } = [];

    /// <summary>Every alarm that the filters match is selected, on whichever page.</summary>
    [FromForm]
    public bool Matching { get; set; }

    /// <summary>How many alarms the page said that was.</summary>
    [FromForm]
    public int Shown { get; set; }

    /// <summary>The mended and the acknowledged. Addresses in use call them by the second word.</summary>
    [FromQuery(Name = "acknowledged")]
    public bool Closed { get; set; }

    public AlarmFilter Filter =>
        new(Request.Text("host"), !Closed, Request.Text("kind"), Request.Text("tag"), Request.Text("from"), Request.Text("to"));

    public bool IsFiltered => Filter != new AlarmFilter(Open: !Closed);

    public ListReply<AlarmView> Alarms { get; private set; } = new([], 0);

    public IReadOnlyList<TagSummary> Tags { get; private set; } = [];

    public string CsvLink => "/api/v1/alarms" + Queries.Of(
        ("host", Filter.Host), ("kind", Filter.Kind), ("tag", Filter.Tag), ("from", Filter.From), ("to", Filter.To),
        ("open", Closed ? "false" : "true"), ("format", "csv"));

    public Task<IActionResult> OnGetAsync(CancellationToken cancellationToken) => AttemptAsync(async () =>
    {
        await LoadAsync(cancellationToken);
        return Page();
    });

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostAsync(string? note, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var acknowledged = await alarms.AcknowledgeAsync(Actor, await SelectAsync(cancellationToken), note, cancellationToken);
            Notify($"{acknowledged.Count.Counted("alarm")} acknowledged.");
            return Redirect(Request.With("offset", null));
        },
        () => LoadAsync(cancellationToken));

    /// <param name="only">The alarm whose own button was pressed, whatever is ticked.</param>
    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostRestoreAsync(long? only, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var ids = only is { } id ? [id] : await SelectAsync(cancellationToken);
            var change = await drafts.FromAlarmsAsync(Actor, new AlarmsRequest(ids), cancellationToken);
            return LocalRedirect(Links.Change(change.Id));
        },
        () => LoadAsync(cancellationToken));

    private async Task LoadAsync(CancellationToken cancellationToken)
    {
        Tags = await inventory.ListTagsAsync(cancellationToken);
        Alarms = await alarms.ListAsync(Filter, Paging, cancellationToken);
    }

    private async Task<IReadOnlyList<long>> SelectAsync(CancellationToken cancellationToken)
    {
        if (!Matching)
        {
            return Ticked;
        }

        var ids = await alarms.IdsAsync(Filter, cancellationToken);
        return ids.Count == Shown
            ? ids
            : throw Refusal.Conflict($"The list now holds {ids.Count.Counted("alarm")}, not {Shown.Grouped()}, so nothing was done.");
    }
}
