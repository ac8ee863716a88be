using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

/// <summary>Sends what is due, at least once each, oldest first. Receivers are served side by side, so a slow one holds up no other for long.</summary>
internal sealed class WebhookCourier(IDbContextFactory<FleetDbContext> databases, WebhookSender sender, WebhookSettings settings, TimeProvider time, ILogger<WebhookCourier> logger)
    : IWorker
{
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

    private IQueryable<WebhookDelivery> Due(FleetDbContext db) =>
        db.WebhookDeliveries.DueAt(time.GetUtcNow()).Where(delivery => delivery.Webhook!.Enabled || delivery.Event == WebhookEvent.Test);

    private async Task<bool> SendNextAsync(long webhookId, CancellationToken stopping)
    {
        await using var db = await databases.CreateDbContextAsync(stopping);
        var oldestFirst = Due(db).AsNoTracking().Include(due => due.Webhook).Where(due => due.WebhookId == webhookId).OrderBy(due => due.Id);
        if (await oldestFirst.FirstOrDefaultAsync(stopping) is not { } delivery)
        {
            return false;
        }

        var until = time.GetUtcNow() + (settings.Timeout * 2);
        if (await db.WriteAsync(() => Due(db).Where(due => due.Id == delivery.Id).ClaimAsync(until, stopping), stopping) == 0)
        {
            return false;
        }

        var result = await sender.SendAsync(delivery.Webhook!, delivery);
        await db.RecordAttemptAsync([delivery], result, time.GetUtcNow());
        if (!result.Delivered && delivery.IsOnLastAttempt())
        {
            logger.LogWarning("Gave up a delivery to the webhook {Webhook}: {Result}", delivery.Webhook!.Name, result.Description);
        }

        return result.Delivered;
    }
}
