using System.Net;
using PathFleet.Changes.Model;
using PathFleet.Inventory.Credentials;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;
using PathFleet.Remote;
using PathFleet.Remote.Demo;

namespace PathFleet.Demo;

internal static class DemoFeature
{
    /// <summary>On every reply of a demo.</summary>
    public const string Header = "PathFleet-Simulated";

    /// <summary>For every service. It goes first, so that no other step touches data of the wrong kind.</summary>
    public static void AddDemoGuard(this IServiceCollection services) => services.Insert(0, ServiceDescriptor.Scoped<IStartupStep, DemoGuard>());

    /// <summary>Replaces every way of reaching a host, so that a demo has no real ones and a real service no simulated ones.</summary>
    public static void AddDemo(this IServiceCollection services, DemoPlan plan)
    {
        services.AddSingleton(plan);
        services.AddSingleton(provider => new DemoFleet(
            plan.Seed, new DemoJournal(new DemoFolder(provider.GetRequiredService<DataFolder>()).Hosts), provider.GetRequiredService<TimeProvider>()));
        services.AddSingleton<IHostConnector>(provider => provider.GetRequiredService<DemoFleet>());
        services.AddSingleton<INameResolver, NoNames>();
        services.AddSingleton<SimulatedHostsLabel>();
        services.AddSingleton<IStartupFilter, ReplyLabel>();
        services.AddScoped<DemoInventory>();
        services.AddScoped<DemoPast>();
        services.AddScoped<IStartupStep, DemoSetup>();

        // A simulated service starts with its host or not at all.
        services.PostConfigure<ChangeSettings>(settings => settings.ServiceStartLimit = TimeSpan.Zero);
    }

    private sealed class NoNames : INameResolver
    {
        public Task<IPAddress[]> ResolveAsync(string name, CancellationToken cancellationToken) => Task.FromResult<IPAddress[]>([]);
    }

    private sealed class ReplyLabel : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.Use((context, rest) =>
        {
            context.Response.OnStarting(() =>
            {
                context.Response.Headers[Header] = "true";
                return Task.CompletedTask;
            });
            return rest(context);
        }));
    }
}
