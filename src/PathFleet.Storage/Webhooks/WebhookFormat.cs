namespace PathFleet.Storage.Webhooks;

public enum WebhookFormat
{
    Json,
    Slack,
    Teams,
    Mattermost,
}
