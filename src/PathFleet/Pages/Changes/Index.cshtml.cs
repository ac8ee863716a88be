using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Changes.Review;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Changes;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(ChangeQueries changes) : FleetPage
{
    [FromQuery]
    public string? State { get; set; }

    [FromQuery]
    public string? Host { get; set; }

    [FromQuery]
    public bool AwaitingMe { get; set; }

    public ListReply<ChangeView> List { get; private set; } = null!;

    public int Awaiting { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        List = await changes.ListAsync(Actor, new ChangeFilter(State, Host, AwaitingMe ? true : null), Paging, cancellationToken);
        Awaiting = await changes.CountAwaitingAsync(Actor, cancellationToken);
    }
}
