using PathFleet.Access.Roles;
using PathFleet.Changes.Gates;
using PathFleet.Changes.Model;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Changes.Control;

internal static class ControlRoutes
{
    public static void MapControl(this RouteGroupBuilder changes)
    {
        var approver = changes.MapGroup("/{id:long}").NeedsRole(Role.Approver);

        approver.MapPost("/approve", (long id, Verdict verdict, Actor actor, ChangeApprovals approvals, CancellationToken cancellationToken) =>
                approvals.ApproveAsync(actor, id, verdict, cancellationToken))
            .WithSummary("Approve the plan with this digest");

        approver.MapPost("/reject", (long id, Verdict verdict, Actor actor, ChangeApprovals approvals, CancellationToken cancellationToken) =>
                approvals.RejectAsync(actor, id, verdict, cancellationToken))
            .WithSummary("Reject the plan with this digest");

        var routes = changes.MapGroup("/{id:long}").NeedsRole(Role.Operator);

        routes.MapPost("/apply", (long id, Actor actor, ChangeControls controls, CancellationToken cancellationToken) =>
                controls.ApplyAsync(actor, id, cancellationToken))
            .WithSummary("Start an approved change, or resume a halted one");

        routes.MapPost("/continue", (long id, OptionalBody<NextWave> body, Actor actor, WaveGates gates, CancellationToken cancellationToken) =>
                gates.ContinueAsync(actor, id, body.Value?.Wave, cancellationToken))
            .MayTake<NextWave>()
            .WithSummary("Open a manual gate, which starts the next wave");

        routes.MapPost("/halt", (long id, OptionalBody<Explanation> body, Actor actor, ChangeControls controls, CancellationToken cancellationToken) =>
                controls.HaltAsync(actor, id, body.Value?.Reason, cancellationToken))
            .MayTake<Explanation>()
            .WithSummary("Stop a rollout or rollback after the hosts in hand");

        routes.MapPost("/cancel", (long id, OptionalBody<Explanation> body, Actor actor, ChangeControls controls, CancellationToken cancellationToken) =>
                controls.CancelAsync(actor, id, body.Value?.Reason, cancellationToken))
            .MayTake<Explanation>()
            .WithSummary("End a change for good; hosts already written stay so");

        routes.MapPost("/rollback", (long id, OptionalBody<ChosenHosts> body, Actor actor, ChangeRollbacks rollbacks, CancellationToken cancellationToken) =>
                rollbacks.StartAsync(actor, id, body.Value?.Hosts, cancellationToken))
            .MayTake<ChosenHosts>()
            .ActsOnEveryHostWithout("hosts")
            .WithSummary("Roll back the whole change, or chosen hosts");
    }

    /// <param name="Wave">When given, it is refused unless this is the wave that waits.</param>
    internal sealed record NextWave(int? Wave = null);

    internal sealed record Explanation(string? Reason = null);
}
