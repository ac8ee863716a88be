using PathFleet.Audit.Content;
using PathFleet.Audit.Findings;
using PathFleet.Audit.HostViews;
using PathFleet.Audit.Snapshots;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Jobs;

namespace PathFleet.Audit;

internal static class SnapshotsFeature
{
    public static void AddSnapshots(this IServiceCollection services)
    {
        services.AddSettings<ProgramSettings>(ProgramSettings.Section);
        services.AddSingleton<ListingCache>();
        services.AddSingleton<ObservationCollector>();
        services.AddScoped<ListingStore>();
        services.AddScoped<ObservationStore>();
        services.AddScoped<FindingLedger>();
        services.AddScoped<HostAudits>();
        services.AddScoped<SnapshotWriter>();
        services.AddScoped<SnapshotStore>();
        services.AddScoped<SnapshotReader>();
        services.AddScoped<HostListQuery>();
        services.AddScoped<HostDetailQuery>();
        services.AddWorker<Reauditor>(TimeSpan.FromMinutes(5), FindingsRefresh.Worker);
    }

    public static void MapSnapshots(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("/hosts").WithTags("Hosts");

        routes.MapGet("", ListAsync)
            .ProducesListOrCsv<HostSummary>()
            .WithSummary("List hosts, with their status and counts of findings; format=csv gives them all");

        routes.MapGet("/{name}", (string name, HostDetailQuery details, CancellationToken cancellationToken) => details.GetAsync(name, cancellationToken))
            .WithSummary("Get a host with its PATH and findings, as last read");
    }

    private static async Task<IResult> ListAsync(
        [AsParameters] HostFilter filter,
        string? format,
        [AsParameters] Paging paging,
        HostListQuery hosts,
        CancellationToken cancellationToken) => Csv.IsAskedFor(format)
        ? Csv.Download("pathfleet-hosts.csv", await hosts.AllAsync(filter, cancellationToken), HostSummary.Columns)
        : TypedResults.Ok(await hosts.ListAsync(filter, paging, cancellationToken));
}
