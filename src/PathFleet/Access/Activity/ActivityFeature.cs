using PathFleet.Platform.Api;

namespace PathFleet.Access.Activity;

internal static class ActivityFeature
{
    public static void AddActivity(this IServiceCollection services) => services.AddScoped<ActivityLog>();

    public static void MapActivity(this RouteGroupBuilder api) => api
        .MapGet("/activity", (string? actor, string? action, string? subject, [AsParameters] Paging paging, ActivityLog log, CancellationToken cancellationToken) =>
            log.ListAsync(actor, action, subject, paging, cancellationToken))
        .WithTags("Activity")
        .WithSummary("Who did what, newest first");
}
