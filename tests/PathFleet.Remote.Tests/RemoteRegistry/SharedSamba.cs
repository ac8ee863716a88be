using PathFleet.Lab;

namespace PathFleet.Remote.Tests.RemoteRegistry;

/// <summary>One server for a class of tests, started by the first that asks, so that a missing Samba skips them.</summary>
public sealed class SharedSamba : IAsyncDisposable
{
    private SambaHost? _host;

    public async Task<SambaHost> GetAsync() => _host ??= await SambaHost.StartAsync(Dial.Cancel);

    public ValueTask DisposeAsync() => _host?.DisposeAsync() ?? ValueTask.CompletedTask;
}
