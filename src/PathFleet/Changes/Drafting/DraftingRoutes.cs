using Microsoft.AspNetCore.Http.HttpResults;
using PathFleet.Access.Roles;
using PathFleet.Changes.Model;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Changes.Drafting;

internal static class DraftingRoutes
{
    public static void MapDrafting(this RouteGroupBuilder changes)
    {
        var routes = changes.MapGroup("").NeedsRole(Role.Operator);

        routes.MapPost("", (ChangeRequest request, Actor actor, ChangeDrafts drafts, CancellationToken cancellationToken) =>
                AcceptedAsync(drafts.CreateAsync(actor, request, cancellationToken)))
            .WithSummary("Start a dry run, which reads each host afresh and writes nothing");

        routes.MapPost("/from-findings", async (FindingsRequest request, Actor actor, RemedyDrafts drafts, CancellationToken cancellationToken) =>
            {
                var reply = await drafts.FromFindingsAsync(actor, request, cancellationToken);
                return TypedResults.Accepted($"/api/v1/changes/{reply.Id}", reply);
            })
            .WithSummary("Start a dry run that mends a finding, a rule's findings or a report, and say which findings it leaves out");

        routes.MapPost("/from-alarms", (AlarmsRequest request, Actor actor, AlarmDrafts drafts, CancellationToken cancellationToken) =>
                AcceptedAsync(drafts.FromAlarmsAsync(actor, request, cancellationToken)))
            .WithSummary("Start a dry run in which each host takes back the damage of its alarms");

        routes.MapPost("/from-policy", (PolicyDraftRequest request, Actor actor, RemedyDrafts drafts, CancellationToken cancellationToken) =>
                AcceptedAsync(drafts.FromPolicyAsync(actor, request, cancellationToken)))
            .WithSummary("Start a dry run that brings a policy's hosts into line with it");

        routes.MapPost("/{id:long}/exclude", (long id, Exclusion exclusion, Actor actor, DerivedDrafts drafts, CancellationToken cancellationToken) =>
                AcceptedAsync(drafts.ExcludeAsync(actor, id, exclusion, cancellationToken)))
            .WithSummary("Replace a plan with a new one that leaves out some hosts, groups or rows of its summary");

        routes.MapPost("/{id:long}/follow-up", (long id, Actor actor, DerivedDrafts drafts, CancellationToken cancellationToken) =>
                AcceptedAsync(drafts.FollowUpAsync(actor, id, cancellationToken)))
            .WithSummary("Start a dry run on the hosts that were unreachable, in conflict, failed or skipped");

        routes.MapPost("/{id:long}/undo", (long id, OptionalBody<ChosenHosts> body, Actor actor, DerivedDrafts drafts, CancellationToken cancellationToken) =>
                AcceptedAsync(drafts.UndoAsync(actor, id, body.Value?.Hosts, cancellationToken)))
            .MayTake<ChosenHosts>()
            .ActsOnEveryHostWithout("hosts")
            .WithSummary("Start a dry run that takes back only this change's edit and keeps later ones");
    }

    private static async Task<Accepted<ChangeReply>> AcceptedAsync(Task<ChangeReply> drafting)
    {
        var reply = await drafting;
        return TypedResults.Accepted($"/api/v1/changes/{reply.Id}", reply);
    }
}
