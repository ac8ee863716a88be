using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

/// <summary>Sends what is due, at least once each, oldest first. Receivers are served side by side, so a slow one holds up no other for long.</summary>
internal sealed class WebhookCourier(IDbContextFactory<FleetDbContext> databases, WebhookSender sender, WebhookSettings settings, TimeProvider time, ILogger<WebhookCourier> logger)
    : IWorker
{
    private static readonly TimeSpan[] Pauses = [.. new[] { 5, 30, 120, 600, 1800, 7200, 21600, 43200 }.Select(seconds => TimeSpan.FromSeconds(seconds))];
    private static readonly TimeSpan LongestTurn = TimeSpan.FromSeconds(10);

    public async Task WorkAsync(CancellationToken stopping)
    {
        await using var db = await databases.CreateDbContextAsync(stopping);
        var waiting = await Due(db).Select(delivery => delivery.WebhookId).Distinct().ToListAsync(stopping);
        await Task.WhenAll(waiting.Select(async webhookId =>
        {
            var start = time.GetTimestamp();
            while (time.GetElapsedTime(start) < LongestTurn && await SendNextAsync(webhookId, stopping))
            {
                // A failure ends the turn, so that a receiver which is down is not flooded.
            }
        }));
    }

    private IQueryable<WebhookDelivery> Due(FleetDbContext db)
    {
        var now = time.GetUtcNow();
        return db.WebhookDeliveries.Where(delivery => delivery.State == DeliveryState.Pending && delivery.NextAttemptAt <= now
            && (delivery.Webhook!.Enabled || delivery.Event == WebhookEvent.Test));
    }

    private async Task<bool> SendNextAsync(long webhookId, CancellationToken stopping)
    {
        await using var db = await databases.CreateDbContextAsync(stopping);
        var delivery = await Due(db).AsNoTracking().Include(due => due.Webhook).Where(due => due.WebhookId == webhookId).OrderBy(due => due.Id).FirstOrDefaultAsync(stopping);

        // Putting the next attempt off claims it from the other nodes, and brings it back if this one dies.
        var claimedUntil = time.GetUtcNow() + (settings.Timeout * 2);
        if (delivery is null
            || await db.WriteAsync(() => Due(db).Where(due => due.Id == delivery.Id).ExecuteUpdateAsync(set => set.SetProperty(due => due.NextAttemptAt, claimedUntil), stopping), stopping) == 0)
        {
            return false;
        }

        var (delivered, result) = await sender.SendAsync(delivery.Webhook!, delivery);
        var now = time.GetUtcNow();
        DateTimeOffset? next = delivered || delivery.Event == WebhookEvent.Test || delivery.Attempts >= Pauses.Length ? null : now + Pauses[delivery.Attempts];
        var state = delivered ? DeliveryState.Delivered : next is null ? DeliveryState.Failed : DeliveryState.Pending;
        await db.WriteAsync(
            () => db.WebhookDeliveries.Where(sent => sent.Id == delivery.Id).ExecuteUpdateAsync(
                set => set.SetProperty(sent => sent.State, state).SetProperty(sent => sent.Attempts, delivery.Attempts + 1)
                    .SetProperty(sent => sent.LastResult, result).SetProperty(sent => sent.LastAttemptAt, now).SetProperty(sent => sent.NextAttemptAt, next),
                CancellationToken.None),
            CancellationToken.None);
        if (state == DeliveryState.Failed)
        {
            logger.LogWarning("Gave up a delivery to the webhook {Webhook}: {Result}", delivery.Webhook!.Name, result);
        }

        return delivered;
    }
}
