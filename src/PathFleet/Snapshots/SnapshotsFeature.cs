using PathFleet.Api;
using PathFleet.Jobs;
using PathFleet.Snapshots.Content;
using PathFleet.Snapshots.Findings;

namespace PathFleet.Snapshots;

internal static class SnapshotsFeature
{
    public static void AddSnapshots(this IServiceCollection services)
    {
        services.AddSingleton<ListingCache>();
        services.AddSingleton<HostReader>();
        services.AddSingleton<FindingsRefresh>();
        services.AddScoped<ListingStore>();
        services.AddScoped<ObservationStore>();
        services.AddScoped<HostAudits>();
        services.AddScoped<SnapshotWriter>();
        services.AddScoped<SnapshotStore>();
        services.AddScoped<SnapshotReader>();
        services.AddScoped<HostQuery>();
        services.AddScoped<HostDetails>();
        services.AddWorker<Reauditor>(TimeSpan.FromMinutes(5));
    }

    public static void MapSnapshots(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("/hosts").WithTags("Hosts");

        routes.MapGet("", ([AsParameters] HostFilter filter, [AsParameters] Paging paging, HostQuery hosts, CancellationToken cancellationToken) =>
                hosts.ListAsync(filter, paging, cancellationToken))
            .WithSummary("List hosts, with their status and counts of findings");

        routes.MapGet("/{name}", (string name, HostDetails details, CancellationToken cancellationToken) => details.GetAsync(name, cancellationToken))
            .WithSummary("Get a host with its PATH and findings, as last read");
    }
}
