using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage.Access;

namespace PathFleet.Audit.Policies;

internal static class PoliciesFeature
{
    public static void AddPolicies(this IServiceCollection services)
    {
        services.AddSingleton<PolicyStore>();
        services.AddScoped<PolicyWrites>();
        services.AddScoped<PolicyEditor>();
        services.AddWorker<Waivers>(TimeSpan.FromSeconds(10));
    }

    public static void MapPolicies(this RouteGroupBuilder api)
    {
        MapPolicyRoutes(api.MapGroup("").WithTags("Policy"));
        MapWaiverRoutes(api.MapGroup("/waivers").WithTags("Policy"));
    }

    private static void MapPolicyRoutes(RouteGroupBuilder routes)
    {
        routes.MapGet("/policies", ([AsParameters] Paging paging, PolicyEditor editor, CancellationToken cancellationToken) => editor.ListAsync(paging, cancellationToken))
            .WithSummary("List policies");

        routes.MapGet("/policies/{name}", (string name, PolicyEditor editor, CancellationToken cancellationToken) => editor.GetAsync(name, cancellationToken))
            .WithSummary("One policy");

        routes.MapGet("/hosts/{name}/policy", (string name, PolicyEditor editor, CancellationToken cancellationToken) => editor.ForHostAsync(name, cancellationToken))
            .WithSummary("What the policies that cover a host demand together");

        routes.MapPost("/policies", async (PolicyRequest request, Actor actor, PolicyEditor editor, CancellationToken cancellationToken) =>
                TypedResults.Created((string?)null, await editor.SaveAsync(actor, request, replace: false, cancellationToken)))
            .NeedsRole(Role.Admin)
            .ActsOnEveryHostWithout("tags")
            .WithSummary("Create a policy; findings follow without a scan");

        routes.MapPut("/policies/{name}", (string name, PolicyRequest request, Actor actor, PolicyEditor editor, CancellationToken cancellationToken) =>
                ItemName.Key(request.Name ?? name) == ItemName.Key(name)
                    ? editor.SaveAsync(actor, request with { Name = name }, replace: true, cancellationToken)
                    : throw Refusal.BadInput("The name in the body differs from the one in the address."))
            .NeedsRole(Role.Admin)
            .ActsOnEveryHostWithout("tags")
            .WithSummary("Create a policy, or replace all of it");

        routes.MapDelete("/policies/{name}", async (string name, Actor actor, PolicyEditor editor, CancellationToken cancellationToken) =>
            {
                await editor.DeleteAsync(actor, name, cancellationToken);
                return TypedResults.NoContent();
            })
            .NeedsRole(Role.Admin)
            .WithSummary("Delete a policy");
    }

    private static void MapWaiverRoutes(RouteGroupBuilder routes)
    {
        routes.MapGet("", (bool? ended, string? host, [AsParameters] Paging paging, Waivers waivers, CancellationToken cancellationToken) =>
                waivers.ListAsync(ended == true, host, paging, cancellationToken))
            .WithSummary("List the waivers in force, or with ended=true those that expired or were revoked");

        routes.MapPost("", async (WaiverRequest request, Actor actor, Waivers waivers, CancellationToken cancellationToken) =>
                TypedResults.Created((string?)null, await waivers.GrantAsync(actor, request, cancellationToken)))
            .NeedsRole(Role.Admin)
            .ActsOnEveryHostWithout("host", "tag")
            .WithSummary("Waive a finding until a given time");

        routes.MapDelete("/{id:long}", async (long id, Actor actor, Waivers waivers, CancellationToken cancellationToken) =>
            {
                await waivers.RevokeAsync(actor, id, cancellationToken);
                return TypedResults.NoContent();
            })
            .NeedsRole(Role.Admin)
            .WithSummary("Revoke a waiver; it stays on record");
    }
}
