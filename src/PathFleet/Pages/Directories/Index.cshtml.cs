using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Inventory.Directories;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Directories;

[NeedsRole(Role.Admin)]
internal sealed class IndexModel(DirectoryStore store) : FleetPage
{
    public ListReply<DirectorySummary> List { get; private set; } = new([], 0);

    public DirectoryForm Form { get; private set; } = new() { Cron = DirectoryDefinition.Hourly };

    public async Task OnGetAsync(CancellationToken cancellationToken) => List = await store.ListAsync(Paging, cancellationToken);

    public Task<IActionResult> OnPostAsync(DirectoryForm form, CancellationToken cancellationToken)
    {
        Form = form;
        return AttemptAsync(
            async () =>
            {
                var source = await store.CreateAsync(Actor, form.AsDefinition(), cancellationToken);
                Notify("Saved. Preview it to see what it finds, or sync it now.");
                return RedirectToPage("Source", new { name = source.Name });
            },
            () => OnGetAsync(cancellationToken));
    }
}
