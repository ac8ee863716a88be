using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using PathFleet.Storage;

namespace PathFleet.Hosting;

/// <summary>One PathFleet service, from settings to listening.</summary>
internal sealed class FleetService : IAsyncDisposable
{
    private const string DefaultUrl = "http://localhost:5080";

    private readonly WebApplication _app;
    private IDisposable? _folderLock;

    /// <param name="customise">Runs last, to replace services: the demo's simulated hosts come in here.</param>
    public FleetService(ServiceArguments arguments, Action<IServiceCollection>? customise = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(FleetService).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.Configuration.AddEnvironmentVariables("ASPNETCORE_");
        var data = builder.Configuration.AddSettingSources(arguments);
        builder.Configuration["urls"] = arguments.Urls ?? builder.Configuration["urls"] ?? DefaultUrl;
        data.Create();

        builder.Services.AddSingleton(data);
        builder.AddFeatures(data);
        customise?.Invoke(builder.Services);
        _app = builder.Build();
    }

    public IServiceProvider Services => _app.Services;

    public IReadOnlyCollection<string> Addresses =>
        [.. Services.GetRequiredService<IServer>().Features.Get<IServerAddressesFeature>()?.Addresses ?? []];

    /// <summary>Checks the settings and migrates the database; all that a command needs which serves nothing.</summary>
    public async Task OpenAsync(CancellationToken cancellationToken)
    {
        SettingsCheck.Run(Services);
        await using var scope = Services.CreateAsyncScope();
        await DatabaseSetup.MigrateAsync(scope.ServiceProvider.GetRequiredService<FleetDbContext>(), cancellationToken);
    }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        _folderLock = Services.GetRequiredService<DataFolder>().Lock();
        await OpenAsync(cancellationToken);
        await using (var scope = Services.CreateAsyncScope())
        {
            foreach (var step in scope.ServiceProvider.GetServices<IStartupStep>())
            {
                await step.RunAsync(cancellationToken);
            }
        }

        _app.UseWebPipeline();
        _app.MapFeatures();
        await _app.StartAsync(cancellationToken);
    }

    /// <summary>Waits for a stop signal or <paramref name="stop"/>, then lets the jobs finish the hosts in hand.</summary>
    public Task RunUntilStoppedAsync(CancellationToken stop) => _app.WaitForShutdownAsync(stop);

    public Task StopAsync() => _app.StopAsync();

    public async ValueTask DisposeAsync()
    {
        await _app.DisposeAsync();
        _folderLock?.Dispose();
    }
}
