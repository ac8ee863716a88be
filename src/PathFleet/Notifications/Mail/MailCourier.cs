using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Mail;

/// <summary>Sends each user one mail of all that has gathered for them. A test goes alone, and at once.</summary>
internal sealed class MailCourier(FleetDbContext db, MailComposer composer, MailSettings settings, TimeProvider time, ILogger<MailCourier> logger)
    : IWorker
{
    private const int UsersPerTurn = 20;
    private const int LongestGathering = 10;

    public async Task WorkAsync(CancellationToken stopping)
    {
        if (!settings.IsSetUp)
        {
            return;
        }

        var now = time.GetUtcNow();
        var users = await UsersWhoseBurstIsOverAsync(now, stopping);
        var ready = db.MailDeliveries.DueAt(now).Where(delivery => delivery.Event == WebhookEvent.Test || users.Contains(delivery.UserId));
        if (!await ready.AnyAsync(stopping))
        {
            return;
        }

        var mails = await db.WriteAsync(() => ClaimAsync(ready, stopping), stopping);
        await using var session = new SmtpSession(settings, time);
        foreach (var deliveries in mails.TakeWhile(_ => !stopping.IsCancellationRequested))
        {
            await SendAsync(session, deliveries);
        }
    }

    private Task<List<long>> UsersWhoseBurstIsOverAsync(DateTimeOffset now, CancellationToken stopping)
    {
        var quietSince = now - settings.GatherTime;
        var overdueSince = now - (settings.GatherTime * LongestGathering);
        return db.MailDeliveries.DueAt(now)
            .GroupBy(delivery => delivery.UserId, delivery => delivery.CreatedAt)
            .Where(times => times.Max() <= quietSince || times.Min() <= overdueSince)
            .Select(times => times.Key)
            .OrderBy(userId => userId)
            .Take(UsersPerTurn)
            .ToListAsync(stopping);
    }

    /// <returns>The deliveries of each mail.</returns>
    private async Task<List<List<MailDelivery>>> ClaimAsync(IQueryable<MailDelivery> ready, CancellationToken stopping)
    {
        await db.LockAsync("mail", stopping);
        var deliveries = await ready.AsNoTrackingWithIdentityResolution().Include(due => due.User).OrderBy(due => due.Id).ToListAsync(stopping);
        var mails = deliveries.GroupBy(delivery => (delivery.UserId, delivery.Event == WebhookEvent.Test)).Select(mail => mail.ToList()).ToList();
        var ids = deliveries.ConvertAll(delivery => delivery.Id);
        var until = time.GetUtcNow() + (settings.Timeout * (mails.Count + 2));
        await db.MailDeliveries.Where(delivery => EF.Parameter(ids).Contains(delivery.Id)).ClaimAsync(until, stopping);
        return mails;
    }

    private async Task SendAsync(SmtpSession session, List<MailDelivery> deliveries)
    {
        var user = deliveries[0].User!;
        if (user.Disabled || user.MailAddress is null)
        {
            var unwanted = db.MailDeliveries.Where(delivery => delivery.UserId == user.Id && delivery.State == DeliveryState.Pending);
            await db.WriteAsync(() => unwanted.ExecuteDeleteAsync(), CancellationToken.None);
            return;
        }

        using var mail = composer.Compose(user.MailAddress, deliveries);
        var result = await session.SendAsync(mail);
        await db.RecordAttemptAsync(deliveries, result, time.GetUtcNow());
        if (!result.Delivered && deliveries.Exists(Attempts.IsOnLastAttempt))
        {
            logger.LogWarning("Gave up a mail to {User}: {Result}", user.Name, result.Description);
        }
    }
}
