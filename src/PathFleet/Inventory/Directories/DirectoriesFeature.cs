using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Jobs;
using PathFleet.Platform.Startup;
using PathFleet.Remote.Ldap;
using PathFleet.Storage.Access;

namespace PathFleet.Inventory.Directories;

internal static class DirectoriesFeature
{
    public static void AddDirectories(this IServiceCollection services)
    {
        services.AddSettings<DirectorySettings>(DirectorySettings.Section);
        services.AddSingleton<DirectoryReader>();
        services.AddScoped<DirectoryStore>();
        services.AddScoped<IStartupStep, DirectoryStore>();
        services.AddScoped<DirectoryMerger>();
        services.AddScoped<DirectorySync>();
        services.AddReleasedJobName<DirectorySyncJob>("PathFleet.Directories.DirectorySyncJob");
    }

    public static void MapDirectories(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("/directories").WithTags("Active Directory").NeedsRole(Role.Admin);

        routes.MapGet("", ([AsParameters] Paging paging, DirectoryStore store, CancellationToken cancellationToken) => store.ListAsync(paging, cancellationToken))
            .WithSummary("List the directory sources");

        routes.MapGet("/{name}", (string name, DirectoryStore store, CancellationToken cancellationToken) => store.GetAsync(name, cancellationToken))
            .WithSummary("One directory source, and how its last sync went");

        routes.MapGet("/{name}/missing", (string name, [AsParameters] Paging paging, DirectoryStore store, CancellationToken cancellationToken) =>
                store.ListMissingAsync(name, paging, cancellationToken))
            .WithSummary("List the source's hosts that the directory no longer lists");

        routes.MapPost("", async (DirectoryDefinition definition, Actor actor, DirectoryStore store, CancellationToken cancellationToken) =>
                TypedResults.Created((string?)null, await store.CreateAsync(actor, definition, cancellationToken)))
            .WithSummary("Add a query of Active Directory whose computers are kept as hosts");

        routes.MapPut("/{name}", (string name, DirectoryDefinition definition, Actor actor, DirectoryStore store, CancellationToken cancellationToken) =>
                store.ReplaceAsync(actor, name, definition, cancellationToken))
            .WithSummary("Replace a source's definition");

        routes.MapPost("/{name}/preview", async (string name, Actor actor, DirectoryStore store, DirectorySync sync, CancellationToken cancellationToken) =>
                await sync.RunAsync(actor, await store.FindAsync(name, cancellationToken), preview: true, cancellationToken))
            .WithSummary("Run the query and say what a sync would do");

        routes.MapPost("/{name}/sync", async (string name, Actor actor, DirectoryStore store, DirectorySync sync, CancellationToken cancellationToken) =>
                await sync.RunAsync(actor, await store.FindAsync(name, cancellationToken), preview: false, cancellationToken))
            .WithSummary("Sync now; the reply comes when it has ended");

        routes.MapDelete("/{name}", async (string name, Actor actor, DirectoryStore store, CancellationToken cancellationToken) =>
            {
                await store.DeleteAsync(actor, name, cancellationToken);
                return TypedResults.NoContent();
            })
            .WithSummary("Delete a source; its hosts stay");
    }
}
