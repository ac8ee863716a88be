using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Inventory.Directories;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Directories;

[NeedsRole(Role.Admin)]
internal sealed class SourceModel(DirectoryStore store, DirectorySync sync) : FleetPage
{
    [FromRoute]
    public string Name { get; set; } = "";

    public DirectorySummary Source { get; private set; } = null!;

    public ListReply<MissingHost> Missing { get; private set; } = new([], 0);

    /// <summary>What was typed, when it was refused.</summary>
    public DirectoryForm? Edited { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellationToken) =>
        (Source, Missing) = (await store.GetAsync(Name, cancellationToken), await store.ListMissingAsync(Name, Paging, cancellationToken));

    public Task<IActionResult> OnPostSaveAsync(DirectoryForm form, CancellationToken cancellationToken)
    {
        Edited = form;
        return ActAsync(async () => $"Saved {(await store.ReplaceAsync(Actor, Name, form.AsDefinition() with { Name = Name }, cancellationToken)).Name}.", cancellationToken);
    }

    public Task<IActionResult> OnPostSyncAsync(bool preview, CancellationToken cancellationToken) =>
        ActAsync(async () => Describe(await sync.RunAsync(Actor, await store.FindAsync(Name, cancellationToken), preview, cancellationToken)), cancellationToken);

    public async Task<IActionResult> OnPostDeleteAsync(CancellationToken cancellationToken)
    {
        await store.DeleteAsync(Actor, Name, cancellationToken);
        Notify($"Deleted the source {Name}. Its hosts stay.");
        return RedirectToPage("Index");
    }

    private static string Describe(SyncReply reply) =>
        $"{(reply.Preview ? "Preview only, nothing was stored. " : "")}Found {reply.Found.Counted("computer")}: {reply.Added.Grouped()} new, {reply.Updated.Grouped()} updated. "
        + (reply.Missing > 0 ? $"No longer listed: {reply.Missing.Grouped()}. " : "")
        + (reply.LeftAlone > 0 ? $"Kept by another source, or removed here: {reply.LeftAlone.Grouped()}. " : "")
        + (reply.Rejected is [var first, ..] ? $"Without a usable name: {reply.Rejected.Count.Grouped()}, such as {first}." : "");

    private Task<IActionResult> ActAsync(Func<Task<string>> act, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            Notify(await act());
            return RedirectToPage();
        },
        () => OnGetAsync(cancellationToken));
}
