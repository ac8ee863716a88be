using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Web;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Mail;

/// <summary>The outbox's half for mail. It asks nothing of this node's settings, since another node may be the one that sends.</summary>
internal sealed class MailOutbox(FleetDbContext db, WebSettings web, TimeProvider time)
{
    public async Task EnqueueAsync(Notice notice, CancellationToken cancellationToken)
    {
        foreach (var user in (await ReachableAsync(cancellationToken)).Where(user => MailAudience.Includes(user, notice)))
        {
            Add(user.Id, notice);
        }
    }

    public async Task<bool> IsWantedAsync(WebhookEvent kind, CancellationToken cancellationToken) =>
        (await ReachableAsync(cancellationToken)).Exists(user => MailAudience.ChoicesOf(user).Contains(kind));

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
            Document = notice.Document?.Html.ToStorable(),
            DocumentName = notice.Document?.Name,
            CreatedAt = message.Timestamp,
            NextAttemptAt = message.Timestamp,
        }).Entity;
    }

    private Task<List<User>> ReachableAsync(CancellationToken cancellationToken) =>
        db.Users.AsNoTracking().Where(user => !user.Disabled && user.MailAddress != null).ToListAsync(cancellationToken);
}
