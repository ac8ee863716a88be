using Microsoft.Extensions.DependencyInjection.Extensions;
using PathFleet.Hosting;
using PathFleet.Remote;

namespace PathFleet.Hosts;

internal static class HostsFeature
{
    public static void AddHosts(this IServiceCollection services)
    {
        services.AddSettings<ConnectionOptions>("Connection");
        services.TryAddSingleton<IHostConnector, HostConnector>();
        services.AddSingleton<HostDialer>();
        services.AddScoped<HostSelector>();
    }

    public static void MapHosts(this RouteGroupBuilder api)
    {
    }
}
