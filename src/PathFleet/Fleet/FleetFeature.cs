namespace PathFleet.Fleet;

internal static class FleetFeature
{
    public static void AddFleet(this IServiceCollection services)
    {
        Demo.DemoFeature.AddDemoGuard(services);
    }

    public static void MapFleet(this RouteGroupBuilder api)
    {
    }
}
