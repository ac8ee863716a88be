using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Policies;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Shared;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Policies;

[NeedsRole(Role.Admin)]
internal sealed class EditModel(PolicyEditor editor, HostInventory inventory) : FleetPage
{
    /// <summary>The name of the policy that is edited; null for a new one.</summary>
    [FromRoute]
    public string? Existing { get; set; }

    [BindProperty(Name = "policy")]
    public PolicyForm Form { get; set; } = new();

    public IReadOnlyList<TagSummary> Tags { get; private set; } = [];

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        Form = Existing is null ? Form : PolicyForm.Of(await editor.GetAsync(Existing, cancellationToken));
        await LoadAsync(cancellationToken);
    }

    [NeedsRole(Role.Admin)]
    public Task<IActionResult> OnPostAsync(CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            Form.Name = Existing ?? Form.Name;
            var policy = await editor.SaveAsync(Actor, Form.ToRequest(), replace: Existing is not null, cancellationToken);
            Notify($"Saved the policy {policy.Name}. " + (policy.Hosts == 0 ? "No host has its tags yet." : "The findings follow in a moment, without a scan."));
            return RedirectToPage("Index");
        },
        () => LoadAsync(cancellationToken));

    private async Task LoadAsync(CancellationToken cancellationToken) => Tags = await inventory.ListTagsAsync(cancellationToken);
}
