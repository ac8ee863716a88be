using PathFleet.Access.Roles;
using PathFleet.Audit.Snapshots;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Jobs;
using PathFleet.Storage.Access;

namespace PathFleet.Audit.Scans;

internal static class ScansFeature
{
    public static void AddScans(this IServiceCollection services)
    {
        services.AddSettings<ScanSettings>(ScanSettings.Section);
        services.AddSettings<ScanNewsSettings>(ScanNewsSettings.Section);
        services.AddScoped<NewErrors>();
        services.AddScoped<ScanNews>();
        services.AddScoped<ScanControl>();
        services.AddScoped<ScanQuery>();
        services.AddScoped<ScanClaims>();
        services.AddScoped<ScanRecorder>();
        services.AddScoped<ActiveScans>();
        services.AddSingleton<HostScanner>();
        services.AddWorker<ScanWorker>(TimeSpan.FromSeconds(1));
    }

    public static void MapScans(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("/scans").WithTags("Scans");

        routes.MapPost("", async (ScanRequest request, Actor actor, ScanControl scans, CancellationToken cancellationToken) =>
                Accepted(await scans.StartAsync(actor, new HostSelection(request.Hosts, request.Tags, request.All), request.Full == true, cancellationToken)))
            .NeedsRole(Role.Operator)
            .WithSummary("Start a scan of the selected hosts");

        routes.MapGet("", ([AsParameters] Paging paging, ScanQuery scans, CancellationToken cancellationToken) => scans.ListAsync(paging, cancellationToken))
            .WithSummary("List scans, newest first");

        routes.MapGet("/{id:long}", (long id, ScanQuery scans, CancellationToken cancellationToken) => scans.GetAsync(id, cancellationToken))
            .WithSummary("Get a scan's progress");

        routes.MapGet("/{id:long}/hosts", (long id, string? state, string? errorKind, bool? changed, [AsParameters] Paging paging, ScanQuery scans, CancellationToken cancellationToken) =>
                scans.HostsAsync(id, state, errorKind, changed, paging, cancellationToken))
            .WithSummary("List a scan's hosts, each with its outcome");

        routes.MapPost("/{id:long}/cancel", (long id, Actor actor, ScanControl scans, CancellationToken cancellationToken) => scans.CancelAsync(actor, id, cancellationToken))
            .NeedsRole(Role.Operator)
            .WithSummary("Cancel a scan; what it has read is kept");

        routes.MapPost("/{id:long}/retry", async (long id, Actor actor, ScanControl scans, CancellationToken cancellationToken) =>
                Accepted(await scans.RetryAsync(actor, id, cancellationToken)))
            .NeedsRole(Role.Operator)
            .WithSummary("Start a scan of the hosts that failed in this one");
    }

    private static Microsoft.AspNetCore.Http.HttpResults.Accepted<ScanSummary> Accepted(ScanSummary scan) => TypedResults.Accepted($"/api/v1/scans/{scan.Id}", scan);
}
