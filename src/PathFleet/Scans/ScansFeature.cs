namespace PathFleet.Scans;

internal static class ScansFeature
{
    public static void AddScans(this IServiceCollection services)
    {
    }

    public static void MapScans(this RouteGroupBuilder api)
    {
    }
}
