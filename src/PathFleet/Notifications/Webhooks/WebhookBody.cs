using System.Text.Json;
using PathFleet.Notifications.Chat;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

/// <summary>Written at each attempt, so that correcting a webhook's format also mends the messages that are waiting.</summary>
internal static class WebhookBody
{
    public static string Of(Delivery delivery, WebhookFormat format) => format switch
    {
        WebhookFormat.Slack => JsonSerializer.Serialize(SlackFormat.Write(ReadableMessage.Of(delivery))),
        WebhookFormat.Teams => JsonSerializer.Serialize(TeamsFormat.Write(ReadableMessage.Of(delivery))),
        WebhookFormat.Mattermost => JsonSerializer.Serialize(MattermostFormat.Write(ReadableMessage.Of(delivery))),
        _ => delivery.Body,
    };
}
