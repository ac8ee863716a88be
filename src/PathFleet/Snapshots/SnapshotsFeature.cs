namespace PathFleet.Snapshots;

internal static class SnapshotsFeature
{
    public static void AddSnapshots(this IServiceCollection services)
    {
    }

    public static void MapSnapshots(this RouteGroupBuilder api)
    {
    }
}
