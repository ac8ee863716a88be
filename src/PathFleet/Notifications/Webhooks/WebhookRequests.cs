using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications.Webhooks;

/// <param name="Events">Without any, all of them.</param>
internal sealed record NewWebhook(string Name, string Url, IReadOnlyList<WebhookEvent>? Events = null, WebhookFormat Format = WebhookFormat.Json);

/// <summary>Fields that are left out stay as they are.</summary>
internal sealed record WebhookUpdate(
    string? Url = null, IReadOnlyList<WebhookEvent>? Events = null, bool? Enabled = null, WebhookFormat? Format = null);

/// <param name="Origin">The address without its path, which can be a secret.</param>
/// <param name="Pending">Deliveries that are still being tried.</param>
internal sealed record WebhookSummary(
    string Name, string Origin, WebhookFormat Format, IReadOnlyList<WebhookEvent> Events, bool Enabled, int Pending, int Failed, DateTimeOffset CreatedAt);

/// <param name="Secret">Shown this once.</param>
internal sealed record WebhookSecret(string Name, string Secret);
