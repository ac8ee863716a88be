using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Webhooks;

[Index(nameof(State), nameof(NextAttemptAt))]
public sealed class WebhookDelivery : Delivery
{
    public long WebhookId { get; init; }

    public Webhook? Webhook { get; init; }
}
