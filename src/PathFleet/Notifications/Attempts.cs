using Microsoft.EntityFrameworkCore;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications;

/// <param name="Description">The receiver's status, or why there was none.</param>
internal sealed record AttemptResult(bool Delivered, string Description)
{
    public static AttemptResult Failed(string description) => new(false, description);
}

/// <summary>When a delivery is tried, tried again and given up: the same for webhooks and mail.</summary>
internal static class Attempts
{
    private static readonly int[] PauseSeconds = [5, 30, 120, 600, 1800, 7200, 21600, 43200];

    public static IQueryable<T> DueAt<T>(this IQueryable<T> deliveries, DateTimeOffset now)
        where T : Delivery => deliveries.Where(delivery => delivery.State == DeliveryState.Pending && delivery.NextAttemptAt <= now);

    /// <summary>Putting the next attempt off claims deliveries from the other nodes, and brings them back if this one dies.</summary>
    /// <returns>How many were claimed.</returns>
    public static Task<int> ClaimAsync<T>(this IQueryable<T> due, DateTimeOffset until, CancellationToken cancellationToken)
        where T : Delivery => due.ExecuteUpdateAsync(set => set.SetProperty(delivery => delivery.NextAttemptAt, until), cancellationToken);

    public static bool IsOnLastAttempt(this Delivery delivery) => delivery.Event == WebhookEvent.Test || delivery.Attempts >= PauseSeconds.Length;

    /// <remarks>Cannot be cancelled, since what was sent and not recorded would be sent again.</remarks>
    public static async Task RecordAttemptAsync<T>(this FleetDbContext db, IEnumerable<T> tried, AttemptResult result, DateTimeOffset now)
        where T : Delivery
    {
        var description = result.Description.ToStorable();
        foreach (var alike in tried.GroupBy(delivery => (delivery.Attempts, State: StateAfter(delivery, result))))
        {
            var (attempts, state) = alike.Key;
            DateTimeOffset? next = state == DeliveryState.Pending ? now.AddSeconds(PauseSeconds[attempts]) : null;
            long[] ids = [.. alike.Select(delivery => delivery.Id)];
            var rows = db.Set<T>().Where(delivery => EF.Parameter(ids).Contains(delivery.Id));
            await db.WriteAsync(
                () => rows.ExecuteUpdateAsync(set => set
                    .SetProperty(delivery => delivery.State, state)
                    .SetProperty(delivery => delivery.Attempts, attempts + 1)
                    .SetProperty(delivery => delivery.LastResult, description)
                    .SetProperty(delivery => delivery.LastAttemptAt, now)
                    .SetProperty(delivery => delivery.NextAttemptAt, next)),
                CancellationToken.None);
        }
    }

    private static DeliveryState StateAfter(Delivery delivery, AttemptResult result)
    {
        if (result.Delivered)
        {
            return DeliveryState.Delivered;
        }

        return delivery.IsOnLastAttempt() ? DeliveryState.Failed : DeliveryState.Pending;
    }
}
