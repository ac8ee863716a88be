using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Notifications;
using PathFleet.Notifications.Webhooks;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Pages.Webhooks;

[NeedsRole(Role.Admin)]
internal sealed class IndexModel(WebhookStore store) : FleetPage
{
    public ListReply<WebhookSummary> List { get; private set; } = new([], 0);

    public NewWebhook Typed { get; private set; } = new("", "", Events.All);

    public WebhookSecret? Created { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellationToken) => List = await store.ListAsync(Paging, cancellationToken);

    /// <remarks>No redirect follows, so that the secret passes through no cookie.</remarks>
    public Task<IActionResult> OnPostAsync(
        string? name, string? url, WebhookEvent[] events, WebhookFormat format, CancellationToken cancellationToken)
    {
        var request = new NewWebhook(name ?? "", url ?? "", events, format);
        return AttemptAsync(
            async () =>
            {
                Created = await store.CreateAsync(Actor, request, cancellationToken);
                await OnGetAsync(cancellationToken);
                return Page();
            },
            () =>
            {
                Typed = request;
                return OnGetAsync(cancellationToken);
            });
    }
}
