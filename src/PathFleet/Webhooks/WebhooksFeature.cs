namespace PathFleet.Webhooks;

internal static class WebhooksFeature
{
    public static void AddWebhooks(this IServiceCollection services)
    {
        services.AddScoped<WebhookOutbox>();
    }

    public static void MapWebhooks(this RouteGroupBuilder api)
    {
    }
}
