namespace PathFleet.Remote.RemoteRegistry;

/// <summary>
/// Spreads registry work over several instances of the pipe. A pipe takes one call at a time (MS-RPCE 3.3.1.5.8),
/// so this is the way to have more than one on a slow link. Pipes open as the work calls for them.
/// </summary>
internal sealed class WinregPool(Func<Task<WinregPipe>> openPipe, int mostPipes)
{
    // A pipe spends calls on opening itself, the hive and the key, so it pays only with this many to do.
    private const int CallsWorthAPipe = 3;
    private const int CallsWorthJoining = 2;

    private readonly Lock _lock = new();
    private readonly List<RegistryJob> _jobs = [];
    private readonly Stack<WinregPipe> _idle = new();
    private int _busy;

    public void Add(params IEnumerable<RegistryJob> jobs)
    {
        var starting = new List<WinregPipe?>();
        lock (_lock)
        {
            _jobs.AddRange(jobs);
            var calls = _jobs.Sum(job => job.CallsLeft + 1);
            var wanted = Math.Clamp(calls / CallsWorthAPipe, 1, mostPipes);
            for (; _idle.Count > 0 || _busy < wanted; _busy++)
            {
                starting.Add(_idle.TryPop(out var pipe) ? pipe : null);
            }
        }

        starting.ForEach(pipe => _ = WorkAsync(pipe));
    }

    public Task<T> RunAsync<T>(Func<WinregPipe, Task<T>> work)
    {
        var job = new SequentialJob<T>(work);
        Add(job);
        return job.Result;
    }

    private async Task WorkAsync(WinregPipe? pipe)
    {
        RegistryJob? job = null;
        try
        {
            pipe ??= await openPipe();
            while ((job = Join(pipe)) is not null)
            {
                await job.WorkAsync(pipe);
                Leave(job);
            }
        }
        catch (Exception error)
        {
            Retire(job, error);
        }
    }

    /// <summary>The job that would otherwise finish last; with none, the pipe goes idle.</summary>
    private RegistryJob? Join(WinregPipe pipe)
    {
        lock (_lock)
        {
            var job = _jobs.Where(job => job.Pipes == 0 || Share(job) >= CallsWorthJoining).MaxBy(Share);
            if (job is null)
            {
                _busy--;
                _idle.Push(pipe);
                return null;
            }

            job.Pipes++;
            return job;
        }

        static double Share(RegistryJob job) => job.CallsLeft / (job.Pipes + 1.0);
    }

    private void Leave(RegistryJob job)
    {
        lock (_lock)
        {
            if (--job.Pipes > 0 || !_jobs.Remove(job))
            {
                return;
            }
        }

        job.Finish();
    }

    /// <summary>A broken pipe takes its own job with it, and the rest only if no other pipe is left to do them.</summary>
    private void Retire(RegistryJob? job, Exception error)
    {
        List<RegistryJob> failed;
        lock (_lock)
        {
            var isLast = --_busy == 0;
            failed = _jobs.FindAll(other => isLast || other == job);
            _jobs.RemoveAll(failed.Contains);
        }

        failed.ForEach(other => other.Fail(error));
    }
}
