using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Scans;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Storage;

public sealed partial class FleetDbContext
{
    public DbSet<Webhook> Webhooks => Set<Webhook>();

    public DbSet<WebhookDelivery> WebhookDeliveries => Set<WebhookDelivery>();

    public DbSet<MailDelivery> MailDeliveries => Set<MailDelivery>();

    public DbSet<NewError> NewErrors => Set<NewError>();
}
