using PathFleet.Platform.Api;

namespace PathFleet.Audit.Permissions;

internal static class PermissionsFeature
{
    public static void AddPermissions(this IServiceCollection services) => services.AddScoped<FolderQueries>();

    public static void MapPermissions(this RouteGroupBuilder api)
    {
        api.MapGet("/hosts/{name}/folder", (string name, string? path, FolderQueries folders, CancellationToken cancellationToken) =>
                folders.GetAsync(name, path, cancellationToken))
            .WithTags("Hosts")
            .WithSummary("Get the permissions of a folder on a host's PATH, and who can change it by which route");

        api.MapGet("/reports/security/causes", async (string? tag, [AsParameters] Paging paging, FolderQueries folders, CancellationToken cancellationToken) =>
                paging.Slice(await folders.CausesAsync(tag, cancellationToken)))
            .WithTags("Reports")
            .WithSummary("List the folders whose permissions make PATH folders writable");
    }
}
