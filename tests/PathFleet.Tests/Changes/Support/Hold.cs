using PathFleet.Harness;

namespace PathFleet.Tests.Changes.Support;

/// <summary>A point at which work waits until the test lets it go.</summary>
internal sealed class Hold : IDisposable
{
    private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _released = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task ReachedAsync() => _reached.Task.WaitAsync(Wait.Limit);

    public Task EnterAsync()
    {
        _reached.TrySetResult();
        return _released.Task;
    }

    public void Release() => _released.TrySetResult();

    public void Dispose() => Release();
}
