using PathFleet.Access.Roles;
using PathFleet.Pages.Overview;
using PathFleet.Pages.Shared;

namespace PathFleet.Pages;

internal static class DashboardFeature
{
    public static void AddDashboard(this IServiceCollection services)
    {
        services.AddScoped<WaitingWork>().AddScoped<WeekNews>();
        services.AddRouting(options => options.LowercaseUrls = true);
        services.AddRazorPages().AddMvcOptions(options => options.Filters.Add<PageRoleFilter>());
    }

    public static void MapDashboard(this WebApplication app) => app.MapRazorPages();
}
