using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

/// <summary>What an admin can see and do about a webhook's messages.</summary>
internal sealed class Deliveries(FleetDbContext db, WebhookStore webhooks, WebhookOutbox outbox, Workers workers, ActivityLog activity, TimeProvider time)
{
    public async Task<ListReply<DeliverySummary>> ListAsync(string name, Paging paging, CancellationToken cancellationToken)
    {
        var webhookId = (await webhooks.FindAsync(name, cancellationToken)).Id;
        var newestFirst = db.WebhookDeliveries.Where(delivery => delivery.WebhookId == webhookId).OrderByDescending(delivery => delivery.Id);
        return await paging.ReadAsync(newestFirst.Select(delivery => DeliverySummary.Of(delivery)), cancellationToken);
    }

    /// <summary>Tried once, even while the webhook is paused.</summary>
    public async Task<DeliverySummary> SendTestAsync(Actor actor, string name, CancellationToken cancellationToken)
    {
        var webhook = await webhooks.FindAsync(name, cancellationToken);
        var notice = new Notice(WebhookEvent.Test, new { Webhook = webhook.Name }, $"A test from PathFleet, sent by {actor.Name}.", "/webhooks");
        var delivery = outbox.Add(webhook.Id, notice);
        return await SubmitAsync(actor, "webhook.tested", webhook, delivery, cancellationToken);
    }

    public async Task<DeliverySummary> RetryAsync(Actor actor, string name, Guid id, CancellationToken cancellationToken)
    {
        var webhook = await webhooks.FindAsync(name, cancellationToken);
        var delivery = await db.WebhookDeliveries.SingleOrDefaultAsync(delivery => delivery.WebhookId == webhook.Id && delivery.MessageId == id, cancellationToken)
            ?? throw Refusal.NotFound($"The webhook {webhook.Name} has no delivery {id}.");
        (delivery.State, delivery.NextAttemptAt) = (DeliveryState.Pending, time.GetUtcNow());
        return await SubmitAsync(actor, "webhook.resent", webhook, delivery, cancellationToken);
    }

    private async Task<DeliverySummary> SubmitAsync(Actor actor, string action, Webhook webhook, WebhookDelivery delivery, CancellationToken cancellationToken)
    {
        activity.Record(actor, action, webhook.Name, $"{delivery.MessageId}");
        await db.SaveChangesAsync(cancellationToken);
        await workers.WakeAsync<WebhookCourier>();
        return DeliverySummary.Of(delivery);
    }
}
