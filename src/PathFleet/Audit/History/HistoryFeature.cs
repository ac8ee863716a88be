using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Roles;
using PathFleet.Audit.Drift;
using PathFleet.Audit.Snapshots;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage.Access;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.History;

internal static class HistoryFeature
{
    private const int DefaultDays = 90;

    public static void AddHistory(this IServiceCollection services)
    {
        services.AddScoped<HostHistory>();
        services.AddScoped<FolderHistory>();
        services.AddScoped<DriftWatch>();
        services.AddScoped<Alarms>();
        services.AddScoped<AlarmDamages>();
        services.AddScoped<AlarmMending>();
        services.AddWorker<FleetTotals>(TimeSpan.FromMinutes(15));
    }

    public static void MapHistory(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("").WithTags("History");

        routes.MapGet("/hosts/{name}/snapshots", (string name, [AsParameters] Paging paging, HostHistory history, CancellationToken cancellationToken) =>
                history.SnapshotsAsync(name, paging, cancellationToken))
            .WithSummary("List a host's snapshots, newest first");

        routes.MapGet("/hosts/{name}/timeline", TimelineAsync)
            .WithSummary("List the edits of a host's PATH, and when its folders opened and closed, newest first, with who did it");

        routes.MapGet("/hosts/{name}/first-seen", async (string name, [AsParameters] Paging paging, HostHistory history, CancellationToken cancellationToken) =>
                paging.Slice(await history.FirstSeenAsync(name, cancellationToken)))
            .WithSummary("List when each entry of a host's PATH was first seen");

        routes.MapGet("/snapshots/{id:long}", async (long id, SnapshotReader snapshots, CancellationToken cancellationToken) =>
                SnapshotView.Of(await snapshots.GetAsync(id, cancellationToken)))
            .WithSummary("Get a host's PATH as one snapshot holds it");

        routes.MapGet("/totals", async (int? days, FleetTotals totals, CancellationToken cancellationToken) =>
            {
                var points = await totals.ListAsync(days ?? DefaultDays, cancellationToken);
                return new ListReply<FleetTotal>(points, points.Count);
            })
            .WithSummary("List the fleet's findings by day, oldest first");

        routes.MapGet("/alarms", ListAlarmsAsync)
            .ProducesListOrCsv<AlarmView>()
            .WithSummary("List drift alarms, newest first; format=csv gives them all");

        routes.MapPost("/alarms/{id:long}/acknowledge", async (long id, Acknowledgement? body, Actor actor, Alarms alarms, CancellationToken cancellationToken) =>
                (await alarms.AcknowledgeAsync(actor, [id], body?.Note, cancellationToken))[0])
            .NeedsRole(Role.Operator)
            .WithSummary("Acknowledge an alarm");
    }

    private static async Task<IResult> ListAlarmsAsync(
        [AsParameters] AlarmFilter filter,
        string? format,
        [AsParameters] Paging paging,
        Alarms alarms,
        CancellationToken cancellationToken) =>
        Csv.IsAskedFor(format)
            ? Csv.Download("pathfleet-alarms.csv", alarms.Rows(filter).AsAsyncEnumerable(), AlarmView.Columns)
            : TypedResults.Ok(await alarms.ListAsync(filter, paging, cancellationToken));

    private static async Task<Timeline> TimelineAsync(
        string name, [AsParameters] Paging paging, HostHistory history, FolderHistory folders, CancellationToken cancellationToken)
    {
        var edits = await history.TimelineAsync(name, paging, cancellationToken);
        return new Timeline(edits.Items, edits.Total, await folders.EventsAsync(name, cancellationToken));
    }
}
