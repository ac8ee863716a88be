namespace PathFleet.Hosts;

internal static class HostsFeature
{
    public static void AddHosts(this IServiceCollection services)
    {
    }

    public static void MapHosts(this RouteGroupBuilder api)
    {
    }
}
