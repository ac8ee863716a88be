namespace PathFleet.Reports;

internal static class ReportsFeature
{
    public static void AddReports(this IServiceCollection services)
    {
    }

    public static void MapReports(this RouteGroupBuilder api)
    {
    }
}
