using PathFleet.Access.Roles;
using PathFleet.Changes.Summary;
using PathFleet.Platform.Api;

namespace PathFleet.Changes.Review;

internal static class ReviewRoutes
{
    public static void MapReview(this RouteGroupBuilder routes)
    {
        routes.MapGet("", (string? state, string? host, bool? awaitingMe, string? routine, [AsParameters] Paging paging, Actor actor, ChangeQueries changes, CancellationToken cancellationToken) =>
                changes.ListAsync(actor, new ChangeFilter(state, host, awaitingMe) { Routine = routine }, paging, cancellationToken))
            .WithSummary("List changes, newest first");

        routes.MapGet("/{id:long}", (long id, Actor actor, ChangeQueries changes, CancellationToken cancellationToken) => changes.GetAsync(actor, id, cancellationToken))
            .WithSummary("Get a change's state, digest and counts");

        routes.MapGet("/{id:long}/summary", (long id, PlanSummaries summaries, CancellationToken cancellationToken) => summaries.GetAsync(id, cancellationToken))
            .WithSummary("Get the whole plan as one row for each kind of edit and consequence, riskiest first");

        routes.MapGet("/{id:long}/hosts", (long id, string? state, string? group, int? wave, string? q, string? row, bool? machineWarning, [AsParameters] Paging paging, PlanQueries plans, CancellationToken cancellationToken) =>
                plans.HostsAsync(id, new ChangeHostFilter(state, group, wave, q, row) { MachineWarning = machineWarning }, paging, cancellationToken))
            .WithSummary("List each host's values, command changes and outcome");

        routes.MapGet("/{id:long}/groups", (long id, [AsParameters] Paging paging, PlanQueries plans, CancellationToken cancellationToken) =>
                plans.GroupsAsync(id, paging, cancellationToken))
            .WithSummary("List the distinct edits, with those that change a command first");

        routes.MapGet("/{id:long}/waves", async (long id, [AsParameters] Paging paging, WaveQueries waves, CancellationToken cancellationToken) =>
                paging.Slice(await waves.ListAsync(id, cancellationToken)))
            .WithSummary("List the waves, past and forecast, with the edits and tags that each covers");

        routes.MapGet("/{id:long}/export", (long id, string? format, Actor actor, ChangeExport export, CancellationToken cancellationToken) =>
                export.DownloadAsync(actor, id, format, cancellationToken))
            .Produces<string>(StatusCodes.Status200OK, "text/plain", "text/csv", "application/json")
            .WithSummary("Download the change for a ticket, as text, csv or json");
    }
}
