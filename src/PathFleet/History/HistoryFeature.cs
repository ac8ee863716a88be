namespace PathFleet.History;

internal static class HistoryFeature
{
    public static void AddHistory(this IServiceCollection services)
    {
    }

    public static void MapHistory(this RouteGroupBuilder api)
    {
    }
}
