using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Inventory.Credentials;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Credentials;

[NeedsRole(Role.Admin)]
internal sealed class IndexModel(CredentialStore store) : FleetPage
{
    public ListReply<CredentialSummary> List { get; private set; } = new([], 0);

    public CredentialForm Form { get; private set; } = new();

    /// <summary>The name of the credential whose form is shown in place of the list.</summary>
    [FromQuery(Name = "edit")]
    public string? Editing { get; set; }

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        Form = Editing is null ? Form : CredentialForm.Of(await store.GetAsync(Editing, cancellationToken));
        await LoadAsync(cancellationToken);
    }

    public Task<IActionResult> OnPostAsync(CredentialForm form, CancellationToken cancellationToken)
    {
        Form = form;
        return ActAsync(
            async () => Editing is null
                ? $"Stored the credential {(await store.CreateAsync(Actor, form.AsNew(), cancellationToken)).Name}. Hosts in its scope will use it."
                : $"Saved the credential {(await store.UpdateAsync(Actor, Editing, form.AsUpdate(), cancellationToken)).Name}.",
            cancellationToken);
    }

    public Task<IActionResult> OnPostResumeAsync(string name, CancellationToken cancellationToken) =>
        ActAsync(async () => $"The credential {(await store.ResumeAsync(Actor, name, cancellationToken)).Name} will be tried again.", cancellationToken);

    public Task<IActionResult> OnPostDeleteAsync(string name, CancellationToken cancellationToken) => ActAsync(
        async () =>
        {
            await store.DeleteAsync(Actor, name, cancellationToken);
            return $"Deleted the credential {name}.";
        },
        cancellationToken);

    private async Task LoadAsync(CancellationToken cancellationToken) => List = await store.ListAsync(Paging, cancellationToken);

    private Task<IActionResult> ActAsync(Func<Task<string>> act, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            Notify(await act());
            return RedirectToPage();
        },
        () => LoadAsync(cancellationToken));
}
