using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Policies;
using PathFleet.Changes.Drafting;
using PathFleet.Pages.Changes;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Policies;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(PolicyEditor editor, RemedyDrafts drafts) : FleetPage
{
    public ListReply<PolicySummary> Policies { get; private set; } = null!;

    public async Task OnGetAsync(CancellationToken cancellationToken) => Policies = await editor.ListAsync(Paging, cancellationToken);

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostDraftAsync(string name, CancellationToken cancellationToken) => AttemptAsync(
        async () => LocalRedirect(Links.Change((await drafts.FromPolicyAsync(Actor, new PolicyDraftRequest(name ?? "", Rollout: RolloutForm.Preset), cancellationToken)).Id)),
        () => OnGetAsync(cancellationToken));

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
