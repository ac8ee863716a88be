using PathFleet.Core.Fixes;
using PathFleet.Platform.Api;

namespace PathFleet.Changes.Backups;

internal static class BackupsFeature
{
    public static void AddBackups(this IServiceCollection services) => services.AddScoped<HostBackups>();

    public static void MapBackups(this RouteGroupBuilder api) => api
        .MapGet("/hosts/{name}/backups", async (
            string name, string? scope, string? sid, string? variable, [AsParameters] Paging paging, HostBackups backups, CancellationToken cancellationToken) =>
        {
            var target = new EditTarget(EnumNames.ParseOptional<EditScope>(scope, "scope") ?? EditScope.MachinePath, sid?.ToUpperInvariant());
            return paging.Slice(await backups.ListAsync(name, target with { Variable = variable }, cancellationToken));
        })
        .WithTags("Hosts")
        .WithSummary("Ask a host for the backups that it holds");
}
