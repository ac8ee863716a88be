using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Changes.Review;
using PathFleet.Changes.Summary;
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

    [FromQuery]
    public string? Row { get; set; }

    [FromQuery]
    public bool? MachineWarning { get; set; }

    public ChangeView Change { get; private set; } = null!;

    public FollowUpProgress FollowUps { get; private set; } = FollowUpProgress.None;

    /// <summary>Follow-ups have done every host that it left over.</summary>
    public bool IsCaughtUp => FollowUps.Done > 0 && FollowUps.Done == Change.Missed() && Change.Count(ChangeHostState.Skipped) == 0;

    /// <summary>Null where the page does not show it.</summary>
    public PlanSummary? Summary { get; private set; }

    public IReadOnlyList<WaveView> Waves { get; private set; } = [];

    /// <summary>Null unless its tab is open.</summary>
    public ListReply<GroupView>? Groups { get; private set; }

    /// <inheritdoc cref="Groups"/>
    public ListReply<ChangeHostView>? Hosts { get; private set; }

    private ChangeHostFilter Filter => new(State, Group, Wave, Q, Row) { MachineWarning = MachineWarning };

    public string HostsLink(string filter, object value) => $"/changes/{Id}?tab=hosts&{filter}={Uri.EscapeDataString($"{value}")}#details";

    /// <summary>Null for a row whose hosts cannot be listed.</summary>
    public string? HostsLink(SummaryRow row) => row switch
    {
        { Id: { } id } => HostsLink("row", id),
        WarningRow { State: { } state } => HostsLink("state", state.ToKebab()),
        WarningRow { Rule: { } rule } => $"/hosts?rule={Uri.EscapeDataString(rule)}",
        _ => null,
    };

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        Change = await changes.GetAsync(Actor, Id, cancellationToken);
        if (Change.State == ChangeState.Planning)
        {
            return;
        }

        FollowUps = await followUps.OfAsync(Id, cancellationToken);
        Hosts = Tab == "hosts" ? await plans.HostsAsync(Id, Filter, Paging, cancellationToken) : null;
        Groups = Tab == "groups" ? await plans.GroupsAsync(Id, Paging, cancellationToken) : null;

        // Before the start the summary leads the page, and afterwards the waves do. The other is on the first tab.
        var isOnFirstTab = Hosts is null && Groups is null;
        if (Change.Digest is not null && (Change.StartedAt is null || isOnFirstTab))
        {
            Summary = await summaries.GetAsync(Id, cancellationToken);
        }

        if (Change.StartedAt is not null || isOnFirstTab)
        {
            Waves = await waves.ListAsync(Id, cancellationToken);
        }
    }
}
