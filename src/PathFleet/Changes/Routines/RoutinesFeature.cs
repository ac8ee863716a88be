using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage.Access;

namespace PathFleet.Changes.Routines;

internal static class RoutinesFeature
{
    public static void AddRoutines(this IServiceCollection services)
    {
        services.AddScoped<RoutineStore>().AddScoped<RoutineWork>().AddScoped<RoutineDrafts>().AddScoped<StandingRuns>();
        services.AddScoped<PastEdits>().AddScoped<MissingHistory>().AddScoped<WaitingReasons>().AddScoped<LateFollowUps>();
        services.AddScoped<RoutineProposals>().AddScoped<RoutineNews>();
        services.AddWorker<ApprovalWatch>(ApprovalWatch.Interval);
        services.AddWorker<AfterScans>(AfterScans.Interval);
    }

    public static void MapRoutines(this RouteGroupBuilder api)
    {
        var reading = api.MapGroup("/routines").WithTags("Routines");
        var writing = reading.MapGroup("").NeedsRole(Role.Operator);

        reading.MapGet("", ([AsParameters] Paging paging, Actor actor, RoutineStore routines, CancellationToken cancellationToken) =>
                routines.ListAsync(actor, paging, cancellationToken))
            .WithSummary("List routines");

        reading.MapGet("/{name}", (string name, Actor actor, RoutineStore routines, CancellationToken cancellationToken) =>
                routines.GetAsync(actor, name, cancellationToken))
            .WithSummary("Get a routine, with its digest and standing approval");

        writing.MapPost("", async (RoutineRequest request, Actor actor, RoutineStore routines, CancellationToken cancellationToken) =>
            {
                var routine = await routines.SaveAsync(actor, replacing: null, request, cancellationToken);
                return TypedResults.Created($"/api/v1/routines/{Uri.EscapeDataString(routine.Name)}", routine);
            })
            .ActsOnEveryHostWithout("hosts", "tags", "all")
            .WithSummary("Add a routine, which drafts a change after each scan that finds work for it");

        writing.MapPut("/{name}", (string name, RoutineRequest request, Actor actor, RoutineStore routines, CancellationToken cancellationToken) =>
                routines.SaveAsync(actor, name, request, cancellationToken))
            .ActsOnEveryHostWithout("hosts", "tags", "all")
            .WithSummary("Replace a routine; any difference voids its standing approval");

        writing.MapDelete("/{name}", async (string name, Actor actor, RoutineStore routines, CancellationToken cancellationToken) =>
            {
                await routines.DeleteAsync(actor, name, cancellationToken);
                return TypedResults.NoContent();
            })
            .WithSummary("Delete a routine and cancel its unreviewed draft; its other changes are kept");

        reading.MapPost("/{name}/approve", (string name, StandingVerdict verdict, Actor actor, RoutineStore routines, CancellationToken cancellationToken) =>
                routines.ApproveAsync(actor, name, verdict, cancellationToken))
            .NeedsRole(Role.Approver)
            .WithSummary("Let the routine with this digest apply its harmless edits by itself, for at most 90 days");

        writing.MapPost("/{name}/revoke", (string name, OptionalBody<Revocation> body, Actor actor, RoutineStore routines, CancellationToken cancellationToken) =>
                routines.RevokeAsync(actor, name, cancellationToken))
            .MayTake<Revocation>()
            .WithSummary("End a standing approval, and halt the rollouts that rest on it");
    }
}
