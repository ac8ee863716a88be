using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Audit.HostViews;
using PathFleet.Audit.Scans;
using PathFleet.Core.HostLists;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Hosts;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(HostListQuery hosts, HostInventory inventory, ScanControl scans) : FleetPage
{
    [FromForm(Name = "host")]
    public string[] Ticked { get; set; } = [];

    /// <summary>Every host that the filters match is selected, on whichever page.</summary>
    [FromForm]
    public bool Matching { get; set; }

    /// <summary>How many hosts the page said that was.</summary>
    [FromForm]
    public int Shown { get; set; }

    public HostListFilter Filter => field ??= new(Request.Query);

    public ListReply<HostSummary> List { get; private set; } = null!;

    public IReadOnlyList<TagSummary> Tags { get; private set; } = [];

    /// <summary>The filters, order and page, which a host's page hands back.</summary>
    public QueryString View => QueryString.Create(Request.Query.Where(parameter => parameter.Key != "handler"));

    public string Post(string handler) => $"/hosts{View.Add("handler", handler)}";

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        var tags = BesideAsync((HostInventory own) => own.ListTagsAsync(cancellationToken));
        List = await hosts.ListAsync(Filter.ToFilter(), Paging, cancellationToken);
        Tags = await tags;
    }

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostScanAsync(CancellationToken cancellationToken) => AttemptAsync(
        async () => LocalRedirect(Links.Scan((await scans.StartAsync(Actor, await SelectAsync(cancellationToken), cancellationToken)).Id)),
        () => OnGetAsync(cancellationToken));

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostTagAsync(string? tags, CancellationToken cancellationToken) =>
        EditAsync("Tagged", selection => inventory.TagAsync(Actor, selection, TagName.Split(tags), null, cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostUntagAsync(string? tags, CancellationToken cancellationToken) =>
        EditAsync("Untagged", selection => inventory.TagAsync(Actor, selection, null, TagName.Split(tags), cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostRemoveAsync(CancellationToken cancellationToken) =>
        EditAsync("Removed", selection => inventory.RemoveAsync(Actor, selection, cancellationToken), cancellationToken);

    private Task<IActionResult> EditAsync(string done, Func<HostSelection, Task<int>> edit, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var selection = await SelectAsync(cancellationToken);
            if (Matching && await hosts.Names(Filter.ToFilter()).CountAsync(cancellationToken) is var now && now != Shown)
            {
                throw Refusal.Conflict($"The list now holds {now.Counted("host")}, not {Shown.Grouped()}, so nothing was done. Look it over and select again.");
            }

            Notify($"{done} {(await edit(selection)).Counted("host")}.");
            return LocalRedirect($"/hosts{View}");
        },
        () => OnGetAsync(cancellationToken));

    private async Task<HostSelection> SelectAsync(CancellationToken cancellationToken) =>
        !Matching ? new HostSelection(Ticked)
        : Filter.IsSet ? new HostSelection(await hosts.Names(Filter.ToFilter()).ToListAsync(cancellationToken))
        : new HostSelection(All: true);
}
