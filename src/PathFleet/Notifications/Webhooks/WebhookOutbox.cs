using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Api;
using PathFleet.Platform.Web;
using PathFleet.Storage;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

/// <summary>Adds deliveries that the caller's own save stores, so an event is sent if and only if it happened.</summary>
internal sealed class WebhookOutbox(FleetDbContext db, WebSettings web, TimeProvider time)
{
    /// <param name="payload">Becomes the message's <c>data</c>, in the API's JSON.</param>
    /// <param name="text">One sentence for a person.</param>
    /// <param name="page">The dashboard page about it, such as <c>/changes/7</c>.</param>
    public async Task EnqueueAsync(WebhookEvent kind, object payload, string text, string page, CancellationToken cancellationToken)
    {
        var name = kind.ToString();
        var listeners = await db.Webhooks.Where(hook => hook.Enabled && hook.Events.Contains(name)).Select(hook => hook.Id).ToListAsync(cancellationToken);
        foreach (var webhookId in listeners)
        {
            Add(webhookId, kind, payload, text, page);
        }
    }

    public WebhookDelivery Add(long webhookId, WebhookEvent kind, object payload, string text, string page)
    {
        var (id, now) = (Guid.NewGuid(), time.GetUtcNow());
        var url = string.IsNullOrEmpty(web.PublicUrl) ? null : new Uri(new Uri(web.PublicUrl), page).AbsoluteUri;
        var message = new Message(id, kind, now, Plain(text), url, payload);
        return db.WebhookDeliveries.Add(new WebhookDelivery
        {
            WebhookId = webhookId,
            MessageId = id,
            Event = kind,
            Body = JsonSerializer.Serialize(message, ApiJson.Options),
            CreatedAt = now,
            NextAttemptAt = now,
        }).Entity;
    }

    /// <summary>The sentence quotes hosts and users, and a chat service would read these marks as mentions and links.</summary>
    private static string Plain(string text) => string.Concat(text.Replace("](", "] (", StringComparison.Ordinal).Select(c => c switch
    {
        '<' => '‹',
        '>' => '›',
        '@' => '＠',
        _ => char.IsControl(c) ? ' ' : c,
    }));

    // Chat services show a field named "text" and ignore the rest.
    private sealed record Message(Guid Id, WebhookEvent Type, DateTimeOffset Timestamp, string Text, string? Url, object Data);
}
