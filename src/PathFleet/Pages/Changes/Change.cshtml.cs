using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Changes.Review;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;
using PathFleet.Storage.Changes;

namespace PathFleet.Pages.Changes;

[NeedsRole(Role.Viewer)]
internal sealed partial class ChangeModel : FleetPage
{
    [FromRoute]
    public long Id { get; set; }

    [FromQuery]
    public string? Tab { get; set; }

    [FromQuery]
    public string? State { get; set; }

    [FromQuery]
    public string? Group { get; set; }

    [FromQuery]
    public int? Wave { get; set; }

    [FromQuery]
    public string? Q { get; set; }

    public ChangeView Change { get; private set; } = null!;

    public IReadOnlyList<WaveView> Waves { get; private set; } = [];

    /// <summary>Null unless its tab is open.</summary>
    public ListReply<GroupView>? Groups { get; private set; }

    /// <inheritdoc cref="Groups"/>
    public ListReply<ChangeHostView>? Hosts { get; private set; }

    private ChangeHostFilter Filter => new(State, Group, Wave, Q);

    public string HostsLink(string filter, object value) => $"/changes/{Id}?tab=hosts&{filter}={Uri.EscapeDataString($"{value}")}#details";

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        Change = await changes.GetAsync(Actor, Id, cancellationToken);
        if (Change.State == ChangeState.Planning)
        {
            return;
        }

        Waves = Change.StartedAt is null ? [] : await changes.WavesAsync(Id, cancellationToken);
        if (Tab == "hosts")
        {
            Hosts = await plans.HostsAsync(Id, Filter, Paging, cancellationToken);
        }
        else
        {
            Groups = await plans.GroupsAsync(Id, Paging, cancellationToken);
        }
    }
}
