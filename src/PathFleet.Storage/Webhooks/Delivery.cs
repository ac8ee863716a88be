namespace PathFleet.Storage.Webhooks;

public enum DeliveryState
{
    Pending,
    Delivered,
    Failed,
}

/// <summary>One message for one receiver, in the outbox. Each kind of receiver has its own table.</summary>
public abstract class Delivery
{
    public long Id { get; init; }

    /// <summary>The same in every attempt, so that a receiver can drop repeats.</summary>
    public required Guid MessageId { get; init; }

    public required WebhookEvent Event { get; init; }

    /// <summary>The message as a JSON webhook gets it.</summary>
    public required string Body { get; init; }

    /// <summary>Its sentence with no mark replaced. Null in what version 1.0 stored.</summary>
    public string? Sentence { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DeliveryState State { get; set; }

    public int Attempts { get; set; }

    public DateTimeOffset? NextAttemptAt { get; set; }

    public DateTimeOffset? LastAttemptAt { get; set; }

    /// <summary>The status, or why there was none.</summary>
    public string? LastResult { get; set; }
}
