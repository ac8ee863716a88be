using System.Collections.Concurrent;

namespace PathFleet.Remote;

/// <summary>
/// Gives deadlines to Windows calls that block and cannot be cancelled. A call that is given up on keeps running, and may
/// be a write that has yet to land. So nothing more is asked of its host, in any session, until it returns: no later read
/// can miss its effect, and a hung host holds few threads.
/// </summary>
internal sealed class BlockingCalls(TimeSpan limit, TimeProvider time)
{
    private readonly ConcurrentDictionary<Task, string> _abandoned = new();

    /// <param name="discard">Releases a result that came after it was given up on.</param>
    public async Task<T> RunAsync<T>(string host, Func<T> call, CancellationToken cancellationToken, Action<T>? discard = null)
    {
        try
        {
            var earlier = _abandoned.Where(pair => pair.Value.Equals(host, StringComparison.OrdinalIgnoreCase)).Select(pair => pair.Key);
            await Task.WhenAll(earlier).WaitAsync(limit, time, cancellationToken);
        }
        catch (TimeoutException)
        {
            throw new HostException(HostErrorKind.Timeout, $"{host} has still not answered an earlier request.");
        }

        cancellationToken.ThrowIfCancellationRequested();

        // A thread of its own, so that hung hosts cannot starve the thread pool.
        var running = Task.Factory.StartNew(call, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            return await running.WaitAsync(limit, time, cancellationToken);
        }
        catch (TimeoutException)
        {
            Abandon(host, running, discard);
            throw new HostException(HostErrorKind.Timeout, $"{host} did not answer within {limit.TotalSeconds:0.#} s.");
        }
        catch (OperationCanceledException)
        {
            Abandon(host, running, discard);
            throw;
        }
    }

    public Task RunAsync(string host, Action call, CancellationToken cancellationToken) => RunAsync(
        host,
        () =>
        {
            call();
            return true;
        },
        cancellationToken);

    /// <summary>Closes something in the background, since closing calls the host too.</summary>
    public static void Release(IDisposable resource) =>
        _ = Task.Factory.StartNew(resource.Dispose, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Abandon<T>(string host, Task<T> running, Action<T>? discard)
    {
        var ended = running.ContinueWith(
            task =>
            {
                if (task.Exception is null)
                {
                    discard?.Invoke(task.Result);
                }
            },
            TaskScheduler.Default);
        _abandoned[ended] = host;
        _ = ended.ContinueWith(task => _abandoned.TryRemove(task, out _), TaskScheduler.Default);
    }
}
