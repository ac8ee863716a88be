using PathFleet.Platform.Api;
using PathFleet.Storage.Webhooks;

namespace PathFleet.Notifications;

/// <summary>The events that a webhook or a user can choose, and how a choice is stored.</summary>
internal static class Events
{
    public static IReadOnlyList<WebhookEvent> All { get; } = [.. Enum.GetValues<WebhookEvent>().Except([WebhookEvent.Test])];

    public static List<WebhookEvent> Parse(List<string> names) => names.ConvertAll(Enum.Parse<WebhookEvent>);

    public static List<string> ToNames(IReadOnlyList<WebhookEvent> chosen) => chosen.Except(All).Any()
        ? throw Refusal.BadInput($"Choose events from: {Describe(All)}.")
        : [.. All.Intersect(chosen).Select(kind => kind.ToString())];

    public static string Describe(IEnumerable<WebhookEvent> events) => string.Join(", ", events.Select(kind => kind.ToKebab()));
}
