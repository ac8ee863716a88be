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
internal sealed class WebhookModel(WebhookStore store, Deliveries deliveries) : FleetPage
{
    [FromRoute]
    public string Name { get; set; } = "";

    public WebhookSummary Webhook { get; private set; } = null!;

    public ListReply<DeliverySummary> Deliveries { get; private set; } = new([], 0);

    public WebhookSecret? NewSecret { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellationToken) =>
        (Webhook, Deliveries) = (await store.GetAsync(Name, cancellationToken), await deliveries.ListAsync(Name, Paging, cancellationToken));

    public Task<IActionResult> OnPostSaveAsync(string? url, WebhookEvent[] events, WebhookFormat? format, CancellationToken cancellationToken) =>
        ActAsync(() => store.UpdateAsync(Actor, Name, new WebhookUpdate(url, events, Format: format), cancellationToken), "Saved.", cancellationToken);

    public Task<IActionResult> OnPostSwitchAsync(bool enabled, CancellationToken cancellationToken) => ActAsync(
        () => store.UpdateAsync(Actor, Name, new WebhookUpdate(Enabled: enabled), cancellationToken),
        enabled ? "Resumed." : "Paused. Events that happen while it is paused are never sent.",
        cancellationToken);

    public Task<IActionResult> OnPostTestAsync(CancellationToken cancellationToken) =>
        ActAsync(() => deliveries.SendTestAsync(Actor, Name, cancellationToken), "A test message is on its way.", cancellationToken);

    public Task<IActionResult> OnPostRetryAsync(Guid id, CancellationToken cancellationToken) =>
        ActAsync(() => deliveries.RetryAsync(Actor, Name, id, cancellationToken), "The message will be sent again.", cancellationToken);

    public async Task OnPostSecretAsync(CancellationToken cancellationToken)
    {
        NewSecret = await store.RotateSecretAsync(Actor, Name, cancellationToken);
        await OnGetAsync(cancellationToken);
    }

    public async Task<IActionResult> OnPostDeleteAsync(CancellationToken cancellationToken)
    {
        await store.DeleteAsync(Actor, Name, cancellationToken);
        Notify($"Deleted the webhook {Name}.");
        return RedirectToPage("Index");
    }

    private Task<IActionResult> ActAsync(Func<Task> act, string notice, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            await act();
            Notify(notice);
            return RedirectToPage();
        },
        () => OnGetAsync(cancellationToken));
}
