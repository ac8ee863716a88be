using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Scans;
using PathFleet.Changes.Review;
using PathFleet.Changes.Routines;
using PathFleet.Core.Fixes;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Routines;

[NeedsRole(Role.Viewer)]
internal sealed class RoutineModel(RoutineStore store, ChangeQueries changes, ScanControl scans) : FleetPage
{
    [FromRoute]
    public string Name { get; set; } = "";

    public RoutineView Routine { get; private set; } = null!;

    /// <summary>Its own fixes, or its policy's.</summary>
    public IReadOnlyList<Fix> Fixes { get; private set; } = [];

    public ListReply<ChangeView> Changes { get; private set; } = null!;

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        var routine = await store.FindAsync(Name, cancellationToken);
        Routine = store.Describe(Actor, routine);
        Fixes = routine.Fixes();
        Changes = await changes.ListAsync(Actor, new ChangeFilter { Routine = Name }, Paging, cancellationToken);
    }

    [NeedsRole(Role.Approver)]
    public Task<IActionResult> OnPostApproveAsync(string? digest, int? days, CancellationToken cancellationToken) =>
        ActAsync(() => store.ApproveAsync(Actor, Name, new StandingVerdict(digest ?? "", days), cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostRevokeAsync(CancellationToken cancellationToken) =>
        ActAsync(() => store.RevokeAsync(Actor, Name, cancellationToken), cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostScanAsync(CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var routine = await store.FindAsync(Name, cancellationToken);
            return LocalRedirect(Links.Scan((await scans.StartAsync(Actor, routine.Selection, cancellationToken)).Id));
        },
        () => OnGetAsync(cancellationToken));

    [NeedsRole(Role.Operator)]
    public async Task<IActionResult> OnPostDeleteAsync(CancellationToken cancellationToken)
    {
        await store.DeleteAsync(Actor, Name, cancellationToken);
        Notify("Routine deleted.");
        return LocalRedirect("/routines");
    }

    private Task<IActionResult> ActAsync(Func<Task<RoutineView>> act, CancellationToken cancellationToken) =>
        AttemptAsync(async () => LocalRedirect(Links.Routine((await act()).Name)), () => OnGetAsync(cancellationToken));
}
