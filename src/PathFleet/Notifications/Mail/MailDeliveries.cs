using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Accounts;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Mail;

/// <summary>One notification for one user. Several may have gone as one mail.</summary>
internal sealed record MailSummary(string User, DeliverySummary Delivery);

/// <summary>What has been mailed, and the test.</summary>
internal sealed class MailDeliveries(FleetDbContext db, Users users, MailOutbox outbox, MailSettings settings, Workers workers, ActivityLog activity)
{
    public Task<ListReply<MailSummary>> ListAsync(Paging paging, CancellationToken cancellationToken) =>
        paging.ReadAsync(NewestFirst(db.MailDeliveries), cancellationToken);

    public Task<MailSummary?> LastTestAsync(Actor actor, CancellationToken cancellationToken) =>
        NewestFirst(TestsOf(actor.UserId)).FirstOrDefaultAsync(cancellationToken);

    /// <summary>Tried once, without waiting for more to gather.</summary>
    public async Task<MailSummary> SendTestAsync(Actor actor, string name, CancellationToken cancellationToken)
    {
        if (!settings.IsSetUp)
        {
            throw Refusal.Conflict("Mail is not set up. An admin can set PathFleet:Mail:Host and From.");
        }

        var user = await users.GetAsync(name, cancellationToken);
        if (user.Disabled || user.MailAddress is null)
        {
            throw Refusal.Conflict(user.Disabled ? $"The user {user.Name} is disabled." : $"{user.Name} has no mail address.");
        }

        if (await TestsOf(user.Id).AnyAsync(test => test.State == DeliveryState.Pending, cancellationToken))
        {
            throw Refusal.Conflict($"A test is already on its way to {user.Name}.");
        }

        var notice = new Notice(WebhookEvent.Test, new { User = user.Name }, $"A test from PathFleet, sent by {actor.Name}.", "/");
        var delivery = outbox.Add(user.Id, notice);
        activity.Record(actor, "user.mail-tested", user.Name, user.MailAddress);
        await db.SaveChangesAsync(cancellationToken);
        await workers.WakeAsync<MailCourier>();
        return new MailSummary(user.Name, DeliverySummary.Of(delivery));
    }

    private static IQueryable<MailSummary> NewestFirst(IQueryable<MailDelivery> deliveries) =>
        deliveries.OrderByDescending(delivery => delivery.Id).Select(delivery => new MailSummary(delivery.User!.Name, DeliverySummary.Of(delivery)));

    private IQueryable<MailDelivery> TestsOf(long? userId) =>
        db.MailDeliveries.Where(delivery => delivery.UserId == userId && delivery.Event == WebhookEvent.Test);
}
