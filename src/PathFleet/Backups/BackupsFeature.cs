namespace PathFleet.Backups;

internal static class BackupsFeature
{
    public static void AddBackups(this IServiceCollection services)
    {
    }

    public static void MapBackups(this RouteGroupBuilder api)
    {
    }
}
