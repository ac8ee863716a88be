using Microsoft.EntityFrameworkCore;
using PathFleet.Notifications.Mail;
using PathFleet.Platform.Web;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

/// <summary>Adds deliveries, to webhooks and by mail, that the caller's own save stores: an event is sent if and only if it happened.</summary>
internal sealed class WebhookOutbox(FleetDbContext db, MailOutbox mail, WebSettings web, TimeProvider time)
{
    public Task EnqueueAsync(WebhookEvent kind, object payload, string text, string page, CancellationToken cancellationToken) =>
        EnqueueAsync(new Notice(kind, payload, text, page), cancellationToken);

    public async Task EnqueueAsync(Notice notice, CancellationToken cancellationToken)
    {
        var name = notice.Kind.ToString();
        var listeners = db.Webhooks.Where(hook => hook.Enabled && hook.Events.Contains(name)).Select(hook => hook.Id);
        foreach (var webhookId in await listeners.ToListAsync(cancellationToken))
        {
            Add(webhookId, notice);
        }

        await mail.EnqueueAsync(notice, cancellationToken);
    }

    /// <summary>Whether any webhook or user has chosen it, for a notice that is costly to make.</summary>
    public async Task<bool> IsWantedAsync(WebhookEvent kind, CancellationToken cancellationToken)
    {
        var choices = await db.Webhooks.Where(webhook => webhook.Enabled).Select(webhook => webhook.Events).ToListAsync(cancellationToken);
        return choices.Exists(events => events.Contains($"{kind}")) || await mail.IsWantedAsync(kind, cancellationToken);
    }

    public WebhookDelivery Add(long webhookId, Notice notice)
    {
        var message = Message.Of(notice, web, time.GetUtcNow());
        return db.WebhookDeliveries.Add(new WebhookDelivery
        {
            WebhookId = webhookId,
            MessageId = message.Id,
            Event = message.Type,
            Body = message.ToJson(),
            Sentence = notice.Text.ToStorable(),
            CreatedAt = message.Timestamp,
            NextAttemptAt = message.Timestamp,
        }).Entity;
    }
}
