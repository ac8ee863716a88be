using Microsoft.Extensions.DependencyInjection.Extensions;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Storage.Access;

namespace PathFleet.Inventory.Credentials;

internal static class CredentialsFeature
{
    public static void AddCredentials(this IServiceCollection services)
    {
        services.AddSettings<CredentialSettings>(CredentialSettings.Section);
        services.TryAddSingleton<INameResolver, DnsResolver>();
        services.AddSingleton<ScopeMatcher>();
        services.AddSingleton<CredentialVault>();
        services.AddSingleton<FailedLogonStore>();
        services.AddScoped<CredentialStore>();
    }

    public static void MapCredentials(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("/credentials").WithTags("Credentials");

        routes.MapGet("", ([AsParameters] Paging paging, CredentialStore store, CancellationToken cancellationToken) => store.ListAsync(paging, cancellationToken))
            .NeedsRole(Role.Operator)
            .WithSummary("List credentials, without their secrets");

        routes.MapGet("/{name}", (string name, CredentialStore store, CancellationToken cancellationToken) => store.GetAsync(name, cancellationToken))
            .NeedsRole(Role.Operator)
            .WithSummary("One credential, without its secret");

        routes.MapPost("", async (NewCredential request, Actor actor, CredentialStore store, CancellationToken cancellationToken) =>
                TypedResults.Created((string?)null, await store.CreateAsync(actor, request, cancellationToken)))
            .NeedsRole(Role.Admin)
            .WithSummary("Store a credential, with the scope that it may be sent to");

        routes.MapPatch("/{name}", (string name, CredentialUpdate update, Actor actor, CredentialStore store, CancellationToken cancellationToken) =>
                store.UpdateAsync(actor, name, update, cancellationToken))
            .NeedsRole(Role.Admin)
            .WithSummary("Change the given fields of a credential, which also resumes it");

        routes.MapPost("/{name}/resume", (string name, Actor actor, CredentialStore store, CancellationToken cancellationToken) =>
                store.ResumeAsync(actor, name, cancellationToken))
            .NeedsRole(Role.Admin)
            .WithSummary("Let a suspended credential be tried again");

        routes.MapDelete("/{name}", async (string name, Actor actor, CredentialStore store, CancellationToken cancellationToken) =>
            {
                await store.DeleteAsync(actor, name, cancellationToken);
                return TypedResults.NoContent();
            })
            .NeedsRole(Role.Admin)
            .WithSummary("Delete a credential that no host names");
    }
}
