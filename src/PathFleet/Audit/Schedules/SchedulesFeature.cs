using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Platform.Startup;
using PathFleet.Storage.Access;

namespace PathFleet.Audit.Schedules;

internal static class SchedulesFeature
{
    public static void AddSchedules(this IServiceCollection services)
    {
        services.AddScoped<ScheduleStore>();
        services.AddScoped<ScheduleFiring>();
        services.AddReleasedJobName<ScheduledScanJob>("PathFleet.Scans.Schedules.ScheduledScanJob");
        services.AddScoped<ScheduleTriggers>();
        services.AddScoped<IStartupStep, ScheduleTriggers>();
    }

    public static void MapSchedules(this RouteGroupBuilder api)
    {
        var reading = api.MapGroup("/schedules").WithTags("Schedules");
        var writing = reading.MapGroup("").NeedsRole(Role.Operator);

        reading.MapGet("", async ([AsParameters] Paging paging, ScheduleStore schedules, CancellationToken cancellationToken) =>
                paging.Slice(await schedules.ListAsync(cancellationToken)))
            .WithSummary("List scan schedules, with when each fires next");

        reading.MapGet("/{name}", (string name, ScheduleStore schedules, CancellationToken cancellationToken) => schedules.GetAsync(name, cancellationToken))
            .WithSummary("Get a schedule");

        writing.MapPost("", async (ScheduleRequest request, Actor actor, ScheduleStore schedules, CancellationToken cancellationToken) =>
            {
                var schedule = await schedules.SaveAsync(actor, replacing: null, request, cancellationToken);
                return TypedResults.Created($"/api/v1/schedules/{Uri.EscapeDataString(schedule.Name)}", schedule);
            })
            .WithSummary("Add a schedule");

        writing.MapPut("/{name}", (string name, ScheduleRequest request, Actor actor, ScheduleStore schedules, CancellationToken cancellationToken) =>
                schedules.SaveAsync(actor, name, request, cancellationToken))
            .WithSummary("Replace a schedule");

        writing.MapDelete("/{name}", async (string name, Actor actor, ScheduleStore schedules, CancellationToken cancellationToken) =>
            {
                await schedules.DeleteAsync(actor, name, cancellationToken);
                return TypedResults.NoContent();
            })
            .WithSummary("Delete a schedule; its scans are kept");
    }
}
