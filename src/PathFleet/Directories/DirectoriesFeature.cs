namespace PathFleet.Directories;

internal static class DirectoriesFeature
{
    public static void AddDirectories(this IServiceCollection services)
    {
    }

    public static void MapDirectories(this RouteGroupBuilder api)
    {
    }
}
