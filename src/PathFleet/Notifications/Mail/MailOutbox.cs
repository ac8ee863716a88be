using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Web;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Mail;

/// <summary>The outbox's half for mail. It asks nothing of this node's settings, since another node may be the one that sends.</summary>
internal sealed class MailOutbox(FleetDbContext db, WebSettings web, TimeProvider time)
{
    public async Task EnqueueAsync(Notice notice, CancellationToken cancellationToken)
    {
        var reachable = await db.Users.AsNoTracking().Where(user => user.MailAddress != null).ToListAsync(cancellationToken);
        foreach (var user in reachable.Where(user => MailAudience.Includes(user, notice)))
        {
            Add(user.Id, notice);
        }
    }

    public MailDelivery Add(long userId, Notice notice)
    {
        var message = Message.Of(notice, web, time.GetUtcNow());
        return db.MailDeliveries.Add(new MailDelivery
        {
            UserId = userId,
            MessageId = message.Id,
            Event = message.Type,
            Body = message.ToJson(),
            Sentence = notice.Text.ToStorable(),
            CreatedAt = message.Timestamp,
            NextAttemptAt = message.Timestamp,
        }).Entity;
    }
}
