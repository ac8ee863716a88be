namespace PathFleet.Webhooks;

internal static class WebhooksFeature
{
    public static void AddWebhooks(this IServiceCollection services)
    {
    }

    public static void MapWebhooks(this RouteGroupBuilder api)
    {
    }
}
