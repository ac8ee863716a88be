using PathFleet.Platform.Configuration;
using PathFleet.Platform.Startup;

namespace PathFleet.Platform.Nodes;

internal static class NodesFeature
{
    /// <remarks>Add before the jobs: services stop in reverse order, and the lease must outlast the hosts in hand.</remarks>
    public static void AddNodes(this IServiceCollection services)
    {
        services.AddSettings<NodeSettings>(NodeSettings.Section);
        services.AddSingleton<ThisNode>();
        services.AddScoped<IStartupStep, NodeRegistration>();
        services.AddSingleton<NodeHeartbeat>();
        services.AddHostedService(provider => provider.GetRequiredService<NodeHeartbeat>());
    }
}
