using Microsoft.AspNetCore.Mvc;
using PathFleet.Access;
using PathFleet.Api;
using PathFleet.Policies;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Policies;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(PolicyEditor editor) : FleetPage
{
    public ListReply<PolicySummary> Policies { get; private set; } = null!;

    public async Task OnGetAsync(CancellationToken cancellationToken) => Policies = await editor.ListAsync(Paging, cancellationToken);

    [NeedsRole(Role.Admin)]
    public Task<IActionResult> OnPostDeleteAsync(string name, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            await editor.DeleteAsync(Actor, name ?? "", cancellationToken);
            Notify($"Deleted the policy {name}. Its findings go in a moment.");
            return RedirectToPage();
        },
        () => OnGetAsync(cancellationToken));
}
