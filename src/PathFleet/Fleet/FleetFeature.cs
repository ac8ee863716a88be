namespace PathFleet.Fleet;

internal static class FleetFeature
{
    public static void AddFleet(this IServiceCollection services)
    {
    }

    public static void MapFleet(this RouteGroupBuilder api)
    {
    }
}
