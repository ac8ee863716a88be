using System.Net.Sockets;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Database;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;
using PathFleet.Platform.Web;

namespace PathFleet.Service;

/// <summary>One PathFleet service, from settings to listening.</summary>
internal sealed class FleetService : IAsyncDisposable
{
    private const string DefaultUrl = "http://localhost:5080";

    private readonly WebApplication _app;
    private readonly DataFolder _data;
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
        _data = builder.Configuration.AddSettingSources(arguments);
        builder.Configuration["urls"] = arguments.Urls ?? builder.Configuration["urls"] ?? DefaultUrl;
        _data.Create();

        builder.Host.UseDefaultServiceProvider(options => options.ValidateScopes = true);
        builder.Services.AddSingleton(_data);
        builder.AddFeatures(_data);
        customise?.Invoke(builder.Services);
        _app = builder.Build();
    }

    public IServiceProvider Services => _app.Services;

    public IReadOnlyCollection<string> Addresses =>
        [.. Services.GetRequiredService<IServer>().Features.Get<IServerAddressesFeature>()?.Addresses ?? []];

    /// <summary>The start of a link for a person to follow, with no final slash.</summary>
    public string LinkBase => Services.GetRequiredService<WebSettings>().PublicUrl is { Length: > 0 } published
        ? published.TrimEnd('/')
        : ListenAddress.ForLinks(Addresses.FirstOrDefault() ?? _app.Configuration["urls"]!.Split(';')[0]);

    /// <summary>Checks the settings and migrates the database; all that a command needs which serves nothing.</summary>
    public async Task OpenAsync(CancellationToken cancellationToken)
    {
        SettingsCheck.Run(Services);
        await using var scope = Services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<Migrator>().MigrateAsync(cancellationToken);
    }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        _folderLock = _data.Lock();
        new ListeningNote(_data).Remove();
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
        _app.BuildRoutesOnce();
        try
        {
            await _app.StartAsync(cancellationToken);
        }
        catch (Exception exception) when (exception is IOException or SocketException or FormatException or CryptographicException or ArgumentOutOfRangeException
            || exception.Source?.StartsWith("Microsoft.AspNetCore.Server", StringComparison.Ordinal) == true)
        {
            var cause = exception.Message.Split('\n')[0].Trim().TrimEnd('.');
            throw new StartupException($"Cannot listen on {_app.Configuration["urls"]}: {cause}. Check --urls and, for https, Kestrel:Certificates:Default.", exception);
        }

        LogStart();
        NoteAddresses();
    }

    /// <summary>Waits for a stop signal or <paramref name="stop"/>, then lets the jobs finish the hosts in hand.</summary>
    public Task RunUntilStoppedAsync(CancellationToken stop) => _app.WaitForShutdownAsync(stop);

    public Task StopAsync() => _app.StopAsync();

    public async ValueTask DisposeAsync()
    {
        await _app.DisposeAsync();
        if (_folderLock is not null)
        {
            new ListeningNote(_data).Remove();
            _folderLock.Dispose();
            _folderLock = null;
        }
    }

    // A full disk must not keep the service from starting.
    private void NoteAddresses()
    {
        try
        {
            new ListeningNote(_data).Write(Addresses);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            var logger = Services.GetRequiredService<ILogger<FleetService>>();
            logger.LogWarning("pathfleet ready will not find this service: {Cause}", exception.Message);
        }
    }

    private void LogStart()
    {
        var logger = Services.GetRequiredService<ILogger<FleetService>>();
        logger.LogInformation("Started version {Version} on the data folder {Folder}", Product.Version, _data.Root);
        foreach (var warning in OpenFolderWarning.For(_data))
        {
            logger.LogWarning("*** {Warning:l} ***", warning);
        }

        foreach (var address in Addresses.Where(ListenAddress.IsPlainBeyondLoopback))
        {
            logger.LogWarning(
                "*** {Address:l} IS PLAIN HTTP AND OPEN TO THE NETWORK. Passwords, tokens and host credentials can be read on the way. " +
                "Listen on https, or let only a reverse proxy reach this port. ***",
                address);
        }
    }
}
