using OpenTelemetry.Metrics;
using PathFleet.Access.Roles;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Operations;

internal static class OperationsFeature
{
    public static void AddOperations(this IServiceCollection services)
    {
        // It does nothing unless systemd started the process.
        services.AddSystemd();

        services.AddScoped<InstallBackup>().AddScoped<InstallRestore>().AddScoped<PostgresMove>().AddScoped<InstallStatus>();
        services.AddSingleton<FleetMetrics>();
        services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(FleetMetrics.MeterName, "Microsoft.AspNetCore.Hosting", "System.Runtime")
            .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
    }

    public static void MapOperations(this WebApplication app, RouteGroupBuilder api)
    {
        app.MapMethods("/healthz", [HttpMethods.Get, HttpMethods.Head], () => "ok").AllowAnonymous().ExcludeFromDescription();
        app.MapMethods("/readyz", [HttpMethods.Get, HttpMethods.Head], async (InstallStatus status, CancellationToken cancellationToken) =>
                await status.WhyNotReadyAsync(cancellationToken) is { } reason
                    ? Results.Text(reason, statusCode: StatusCodes.Status503ServiceUnavailable)
                    : Results.Text("ok"))
            .AllowAnonymous()
            .ExcludeFromDescription();
        app.MapPrometheusScrapingEndpoint("/metrics", meterProvider: null, scrape => scrape.Use(RefreshMetricsAsync), optionsName: null).NeedsRole(Role.Viewer);

        api.MapGet("/system", (InstallStatus status, CancellationToken cancellationToken) => status.DescribeAsync(cancellationToken))
            .NeedsRole(Role.Admin)
            .WithTags("System")
            .WithSummary("The version, database and running nodes");
    }

    private static async Task RefreshMetricsAsync(HttpContext context, RequestDelegate next)
    {
        await context.RequestServices.GetRequiredService<FleetMetrics>().RefreshAsync(context.RequestServices.GetRequiredService<FleetDbContext>(), context.RequestAborted);
        await next(context);
    }
}
