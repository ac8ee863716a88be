using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

internal sealed class DeliveryPruner(FleetDbContext db, WebhookSettings settings, TimeProvider time) : IWorker
{
    public async Task WorkAsync(CancellationToken stopping)
    {
        var now = time.GetUtcNow();
        await DeleteAsync(Old(db.WebhookDeliveries, now), stopping);
        await DeleteAsync(Old(db.MailDeliveries, now), stopping);

        // No node has a mail server. Giving one a server should not send the news of months.
        var yesterday = now.AddDays(-1);
        await DeleteAsync(db.MailDeliveries.Where(delivery => delivery.Attempts == 0 && delivery.CreatedAt < yesterday), stopping);
    }

    private IQueryable<T> Old<T>(IQueryable<T> deliveries, DateTimeOffset now)
        where T : Delivery
    {
        var cutoff = now.AddDays(-settings.KeepDays);
        return deliveries.Where(delivery => delivery.State != DeliveryState.Pending && delivery.LastAttemptAt < cutoff);
    }

    private Task<int> DeleteAsync<T>(IQueryable<T> rows, CancellationToken stopping) => db.WriteAsync(() => rows.ExecuteDeleteAsync(stopping), stopping);
}
