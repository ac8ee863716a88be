using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Core.HostLists;
using PathFleet.Inventory.Credentials;
using PathFleet.Inventory.Diagnosis;
using PathFleet.Pages.Shared;
using PathFleet.Remote.Diagnosis;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Credentials;

[NeedsRole(Role.Admin)]
internal sealed class TestModel(CredentialStore store, ConnectionTests tests, FleetDbContext db) : FleetPage
{
    [FromRoute]
    public string Name { get; set; } = "";

    [BindProperty]
    public string? Host { get; set; }

    [BindProperty]
    public int? Port { get; set; }

    [BindProperty]
    public Transport? Transport { get; set; }

    public CredentialSummary Credential { get; private set; } = null!;

    public DiagnosisReport? Report { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        Credential = await store.GetAsync(Name, cancellationToken);
        Host ??= await db.Credentials.Where(row => row.Name == Credential.Name).Select(row => row.AcceptedBy).SingleOrDefaultAsync(cancellationToken);
    }

    public Task<IActionResult> OnPostAsync(CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            Report = await tests.TestCredentialAsync(Actor, Name, new CredentialTest(Host ?? "", Port, Transport), cancellationToken);
            await OnGetAsync(cancellationToken);
            return Page();
        },
        () => OnGetAsync(cancellationToken));
}
