using PathFleet.Platform.Api;

namespace PathFleet.Audit.FleetViews;

internal static class FleetFeature
{
    public static void AddFleet(this IServiceCollection services)
    {
        services.AddSingleton<LayoutCache>();
        services.AddSingleton<LastCensus>();
        services.AddScoped<Census>();
        services.AddScoped<EntryView>();
        services.AddScoped<IdenticalPaths>();
        services.AddScoped<OutlierView>();
        services.AddScoped<CommandLookup>();
        services.AddScoped<CommandMoves>();
        services.AddScoped<Comparisons>();
    }

    public static void MapFleet(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Fleet views");

        routes.MapGet("/fleet/entries", async (string? q, string? tag, string? sort, string? format, [AsParameters] Paging paging, EntryView view, CancellationToken cancellationToken) =>
                Csv.OrList(format, "entries", await view.ListAsync(tag, q, sort, cancellationToken), FleetEntry.Columns, paging))
            .ProducesListOrCsv<FleetEntry>()
            .WithSummary("Every folder on a machine PATH, with how many hosts list it");

        routes.MapGet("/fleet/entries/hosts", async (string? entry, string? state, string? tag, string? format, [AsParameters] Paging paging, EntryView view, CancellationToken cancellationToken) =>
            {
                var (_, hosts) = await view.HostsAsync(entry, tag, EnumNames.ParseOptional<Presence>(state, "state"), cancellationToken);
                return await hosts.ReplyAsync(format, "entry-hosts", EntryHost.Columns, paging, cancellationToken);
            })
            .ProducesListOrCsv<EntryHost>()
            .WithSummary("The hosts that list a folder, or those in one state: exists, missing, unknown or not-listed");

        routes.MapGet("/fleet/paths", async (string? tag, string? format, [AsParameters] Paging paging, IdenticalPaths paths, CancellationToken cancellationToken) => Csv.IsAskedFor(format)
                ? Csv.Download("pathfleet-paths.csv", paths.ReadAllAsync(tag, cancellationToken), SharedPath.Columns)
                : TypedResults.Ok(await paths.ListAsync(tag, hash: null, paging, cancellationToken)))
            .ProducesListOrCsv<SharedPath>()
            .WithSummary("The distinct values of PATH, with how many hosts hold each");

        routes.MapGet("/fleet/paths/{hash}/hosts", (string hash, string? tag, string? format, [AsParameters] Paging paging, IdenticalPaths paths, CancellationToken cancellationToken) =>
                paths.Hosts(tag, hash).ReplyAsync(format, "path-hosts", PathHost.Columns, paging, cancellationToken))
            .ProducesListOrCsv<PathHost>()
            .WithSummary("The hosts that hold one value of PATH");

        routes.MapGet("/fleet/outliers", async (string? tag, int? percent, string? format, [AsParameters] Paging paging, OutlierView view, CancellationToken cancellationToken) =>
                Csv.OrList(format, "outliers", await view.ListAsync(tag, percent, cancellationToken), Outlier.Columns, paging))
            .ProducesListOrCsv<Outlier>()
            .WithSummary("The hosts that list a folder which few others with the tag do, or lack one that most do");

        routes.MapGet("/commands/{name}", async (string name, string? tag, string? format, [AsParameters] Paging paging, CommandLookup lookup, CancellationToken cancellationToken) =>
                Csv.OrList(format, "command", (await lookup.ResolveAsync(name, tag, cancellationToken)).Files, CommandFile.Columns, paging))
            .ProducesListOrCsv<CommandFile>()
            .WithSummary("The files that a command or DLL resolves to across the fleet, with their versions");

        routes.MapGet("/commands/{name}/hosts", async (string name, string? file, bool? found, string? version, string? tag, string? format, [AsParameters] Paging paging, CommandLookup lookup, CancellationToken cancellationToken) =>
                await (await lookup.ResolveAsync(name, tag, cancellationToken)).Hosts(file, found, version).ReplyAsync(format, "command-hosts", CommandHost.Columns, paging, cancellationToken))
            .ProducesListOrCsv<CommandHost>()
            .WithSummary("What a command or DLL resolves to on each host");

        routes.MapGet("/compare", async ([AsParameters] ComparisonRequest request, string? format, Comparisons comparisons, CancellationToken cancellationToken) =>
            {
                var comparison = await comparisons.CompareAsync(request, cancellationToken);
                return Csv.IsAskedFor(format) ? Csv.Download("pathfleet-comparison.csv", ComparisonRow.Of(comparison).ToAsyncEnumerable(), ComparisonRow.Columns) : TypedResults.Ok(comparison);
            })
            .Produces<Comparison>(StatusCodes.Status200OK, "application/json", "text/csv")
            .WithSummary("Compare two hosts, or two snapshots");
    }
}
