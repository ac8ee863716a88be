using PathFleet.Core.Paths;
using PathFleet.Remote;

namespace PathFleet.Tests.Transports;

/// <summary>A host, a session with it, and a way to its registry and files that does not go through the session.</summary>
public abstract class ContractMachine : IAsyncDisposable
{
    private IHostSession? _session;

    protected static CancellationToken Cancel => TestContext.Current.CancellationToken;

    /// <summary>The first test to ask starts the host, so that a missing server skips the tests.</summary>
    public async Task<IHostSession> SessionAsync() => _session ??= await StartAsync();

    public abstract Task SetAsync(KeyPath key, string name, StoredValue value);

    public abstract Task<StoredValue?> GetAsync(KeyPath key, string name);

    /// <summary>Creates an empty file, and its folders.</summary>
    public abstract Task CreateFileAsync(string path);

    public async ValueTask DisposeAsync()
    {
        await (_session?.DisposeAsync() ?? ValueTask.CompletedTask);
        await StopAsync();
        GC.SuppressFinalize(this);
    }

    protected static Task<IHostSession> ConnectAsync(HostTarget target) =>
        new HostConnector(new ConnectionOptions { ConnectTimeout = Harness.Wait.Limit, ReplyTimeout = Harness.Wait.Limit }, TimeProvider.System)
            .ConnectAsync(target, ILogonGate.Open, Cancel);

    protected abstract Task<IHostSession> StartAsync();

    protected virtual ValueTask StopAsync() => ValueTask.CompletedTask;
}
