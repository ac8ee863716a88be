namespace PathFleet.Api;

internal static class ApiReference
{
    public static void AddApiReference(this IServiceCollection services) => services.AddOpenApi();

    // Open on purpose: the document is the same for every install and holds no data.
    public static void MapApiReference(this WebApplication app) => app.MapOpenApi().AllowAnonymous();
}
