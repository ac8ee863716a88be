using PathFleet.Access.Roles;
using PathFleet.Changes.Routines;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Routines;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(RoutineStore store) : FleetPage
{
    public ListReply<RoutineView> List { get; private set; } = null!;

    public async Task OnGetAsync(CancellationToken cancellationToken) => List = await store.ListAsync(Actor, Paging, cancellationToken);
}
