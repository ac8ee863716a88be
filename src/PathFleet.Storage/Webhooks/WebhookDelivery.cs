using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Webhooks;

public enum DeliveryState
{
    Pending,
    Delivered,
    Failed,
}

[Index(nameof(State), nameof(NextAttemptAt))]
public sealed class WebhookDelivery
{
    public long Id { get; init; }

    public long WebhookId { get; init; }

    public Webhook? Webhook { get; init; }

    /// <summary>The same in every attempt, so that a receiver can drop repeats.</summary>
    public required Guid MessageId { get; init; }

    public required WebhookEvent Event { get; init; }

    public required string Body { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DeliveryState State { get; set; }

    public int Attempts { get; set; }

    public DateTimeOffset? NextAttemptAt { get; set; }

    public DateTimeOffset? LastAttemptAt { get; set; }

    /// <summary>The status, or why there was none.</summary>
    public string? LastResult { get; set; }
}
