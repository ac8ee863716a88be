using PathFleet.Hosting;

namespace PathFleet.Cli;

/// <summary>An install's database and feature code, for a command that serves nothing and may run beside the service.</summary>
internal sealed class OpenInstall(FleetService service) : IAsyncDisposable
{
    private readonly AsyncServiceScope _scope = service.Services.CreateAsyncScope();

    public static async Task<OpenInstall> OpenAsync(ServiceArguments arguments, CancellationToken cancellationToken)
    {
        // Standard output carries the command's answer and nothing else.
        var install = new OpenInstall(new FleetService(arguments, services => services.AddSingleton<ILoggerFactory>(new LoggerFactory())));
        try
        {
            await install.Service.OpenAsync(cancellationToken);
            return install;
        }
        catch
        {
            await install.DisposeAsync();
            throw;
        }
    }

    public FleetService Service => service;

    public T Get<T>()
        where T : notnull => _scope.ServiceProvider.GetRequiredService<T>();

    public async ValueTask DisposeAsync()
    {
        await _scope.DisposeAsync();
        await service.DisposeAsync();
    }
}
