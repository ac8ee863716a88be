using PathFleet.Access.Roles;
using PathFleet.Audit.FleetViews;
using PathFleet.Pages.Reports;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Fleet;

[NeedsRole(Role.Viewer)]
internal sealed class EntriesModel(EntryView view) : FleetViewPage
{
    public string? Search => Request.Text("q");

    public Presence? State => EnumNames.ParseOptional<Presence>(Request.Text("state"), "state");

    public ListReply<FleetEntry> Entries { get; private set; } = null!;

    /// <summary>The one entry that is looked at, if any.</summary>
    public FleetEntry? Chosen { get; private set; }

    public ListReply<EntryHost> Hosts { get; private set; } = null!;

    public async Task OnGetAsync(string? entry, CancellationToken cancellationToken)
    {
        await LoadHostsAsync(cancellationToken);
        if (entry is null)
        {
            Entries = Paging.Slice(await view.ListAsync(Tag, Search, Request.Text("sort"), cancellationToken));
            return;
        }

        (Chosen, var hosts) = await view.HostsAsync(entry, Tag, State, cancellationToken);
        Hosts = await hosts.PageAsync(Paging, cancellationToken);
    }

    public string HostsLink(FleetEntry entry, Presence? state = null) => Link("/fleet", ("entry", entry.Entry), ("state", state?.ToKebab()));

    public string DraftLink(string fix) => Link("/changes/new", ("all", Tag is null ? "true" : null), ("fix", fix), ("entry", Chosen!.Entry));
}
