using PathFleet.Platform.Configuration;
using PathFleet.Service;

namespace PathFleet.Cli.Shared;

/// <summary>An install's feature code, for a command that serves nothing and may run beside the service.</summary>
internal sealed class LocalInstall : IAsyncDisposable
{
    private readonly AsyncServiceScope _scope;

    public LocalInstall(ServiceArguments arguments)
    {
        // No logs: standard output carries the command's answer and nothing else.
        Service = new FleetService(arguments, services => services.AddSingleton<ILoggerFactory>(_ => new LoggerFactory()));
        _scope = Service.Services.CreateAsyncScope();
    }

    public FleetService Service { get; }

    public T Get<T>()
        where T : notnull => _scope.ServiceProvider.GetRequiredService<T>();

    public async ValueTask DisposeAsync()
    {
        await _scope.DisposeAsync();
        await Service.DisposeAsync();
    }
}
