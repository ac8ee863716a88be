namespace PathFleet.Changes;

internal static class ChangesFeature
{
    public static void AddChanges(this IServiceCollection services)
    {
    }

    public static void MapChanges(this RouteGroupBuilder api)
    {
    }
}
