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
    public Task<T> RunAsync<T>(string host, Func<T> call, CancellationToken cancellationToken, Action<T>? discard = null) =>
        WatchAsync(host, _ => call(), discard, cancellationToken);

    /// <summary>The limit is on each wait for an item, since a long answer that keeps coming is not a hung host.</summary>
    public Task<List<T>> ListAsync<T>(string host, Func<IEnumerable<T>> items, CancellationToken cancellationToken) => WatchAsync(
        host,
        pulse =>
        {
            var list = new List<T>();
            foreach (var item in items())
            {
                list.Add(item);
                pulse.Beat();
                if (pulse.IsAbandoned)
                {
                    break;
                }
            }

            return list;
        },
        discard: null,
        cancellationToken);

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

    private async Task<T> WatchAsync<T>(string host, Func<Pulse, T> call, Action<T>? discard, CancellationToken cancellationToken)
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
        var pulse = new Pulse(time);
        var running = Task.Factory.StartNew(
            () => call(pulse), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (!running.IsCompleted)
        {
            var left = limit - pulse.Silence;
            if (left <= TimeSpan.Zero || cancellationToken.IsCancellationRequested)
            {
                pulse.IsAbandoned = true;
                Abandon(host, running, discard);
                cancellationToken.ThrowIfCancellationRequested();
                throw new HostException(HostErrorKind.Timeout, $"{host} did not answer within {limit.TotalSeconds:0.#} s.");
            }

            await ((Task)running).WaitAsync(left, time, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return await running;
    }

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

    /// <summary>When a call last showed that its host is answering.</summary>
    private sealed class Pulse(TimeProvider time)
    {
        private long _lastBeat = time.GetTimestamp();

        public TimeSpan Silence => time.GetElapsedTime(Volatile.Read(ref _lastBeat));

        public bool IsAbandoned { get; set; }

        public void Beat() => Volatile.Write(ref _lastBeat, time.GetTimestamp());
    }
}
