using PathFleet.Access;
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

        routes.MapPost("/apply", (long id, NoFields? body, Actor actor, ChangeControls controls, CancellationToken cancellationToken) => controls.ApplyAsync(actor, id, cancellationToken))
            .WithSummary("Start an approved change, or resume a halted one");

        routes.MapPost("/halt", (long id, Actor actor, ChangeControls controls, CancellationToken cancellationToken) => controls.HaltAsync(actor, id, cancellationToken))
            .WithSummary("Stop a rollout or rollback after the hosts in hand");

        routes.MapPost("/cancel", (long id, Actor actor, ChangeControls controls, CancellationToken cancellationToken) => controls.CancelAsync(actor, id, cancellationToken))
            .WithSummary("End a change for good; hosts already written stay so");

        routes.MapPost("/rollback", (long id, ChosenHosts? chosen, Actor actor, ChangeRollbacks rollbacks, CancellationToken cancellationToken) =>
                rollbacks.StartAsync(actor, id, chosen?.Hosts, cancellationToken))
            .WithSummary("Roll back the whole change, or chosen hosts");
    }

    /// <summary>Bound so that a request which tries to narrow a rollout is refused, and not applied to every host.</summary>
    internal sealed record NoFields;
}
