using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

internal sealed class DeliveryPruner(FleetDbContext db, WebhookSettings settings, TimeProvider time) : IWorker
{
    public async Task WorkAsync(CancellationToken stopping)
    {
        var cutoff = time.GetUtcNow().AddDays(-settings.KeepDays);
        var old = db.WebhookDeliveries.Where(delivery => delivery.State != DeliveryState.Pending && delivery.LastAttemptAt < cutoff);
        await db.WriteAsync(() => old.ExecuteDeleteAsync(stopping), stopping);
    }
}
