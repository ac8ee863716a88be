using PathFleet.Access.Roles;

namespace PathFleet.Pages;

internal static class DashboardFeature
{
    public static void AddDashboard(this IServiceCollection services)
    {
        services.AddRouting(options => options.LowercaseUrls = true);
        services.AddRazorPages().AddMvcOptions(options => options.Filters.Add<PageRoleFilter>());
    }

    public static void MapDashboard(this WebApplication app) => app.MapRazorPages();
}
