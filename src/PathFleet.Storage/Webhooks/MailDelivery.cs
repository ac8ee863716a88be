using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Access;

namespace PathFleet.Storage.Webhooks;

/// <summary>Several of one user's may go out as one mail.</summary>
[Index(nameof(State), nameof(NextAttemptAt))]
public sealed class MailDelivery : Delivery
{
    public long UserId { get; init; }

    public User? User { get; init; }

    /// <summary>An HTML document to attach.</summary>
    public string? Document { get; init; }

    public string? DocumentName { get; init; }
}
