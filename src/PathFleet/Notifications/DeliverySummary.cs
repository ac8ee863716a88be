using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications;

/// <param name="LastResult">The receiver's status, or why there was none.</param>
internal sealed record DeliverySummary(
    Guid Id,
    WebhookEvent Event,
    DeliveryState State,
    int Attempts,
    string? LastResult,
    DateTimeOffset CreatedAt,
    DateTimeOffset? LastAttemptAt,
    DateTimeOffset? NextAttemptAt)
{
    public static DeliverySummary Of(Delivery delivery) => new(
        delivery.MessageId,
        delivery.Event,
        delivery.State,
        delivery.Attempts,
        delivery.LastResult,
        delivery.CreatedAt,
        delivery.LastAttemptAt,
        delivery.NextAttemptAt);
}
