using Microsoft.Extensions.DependencyInjection.Extensions;
using PathFleet.Platform.Configuration;
using PathFleet.Remote;

namespace PathFleet.Inventory.Visiting;

internal static class VisitingFeature
{
    public static void AddVisiting(this IServiceCollection services)
    {
        services.AddSettings<ConnectionOptions>("Connection")
            .Validate(options => options.ConnectTimeout > TimeSpan.Zero && options.ReplyTimeout > TimeSpan.Zero, "The time-outs must be above zero.");
        services.TryAddSingleton<IHostConnector, HostConnector>();
        services.AddSingleton<HostVisits>();
        services.AddSingleton<NodeCoverage>();
        services.AddSingleton<WitnessCandidates>();
    }
}
