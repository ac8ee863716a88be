namespace PathFleet.Tests.Changes.Samba;

/// <summary>Disposes servers and processes in the reverse of the order in which they were started.</summary>
internal sealed class Cleanup : IAsyncDisposable
{
    private readonly System.Collections.Concurrent.ConcurrentStack<IAsyncDisposable> _started = new();

    public async Task<T> AddAsync<T>(Task<T> starting)
        where T : IAsyncDisposable
    {
        var started = await starting;
        _started.Push(started);
        return started;
    }

    public async ValueTask DisposeAsync()
    {
        while (_started.TryPop(out var started))
        {
            await started.DisposeAsync();
        }
    }
}
