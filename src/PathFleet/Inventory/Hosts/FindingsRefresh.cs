using PathFleet.Platform.Jobs;

namespace PathFleet.Inventory.Hosts;

/// <summary>Makes findings follow a change of policy, waivers or tags.</summary>
internal sealed class FindingsRefresh(Workers workers, TimeProvider time)
{
    public const string Worker = "findings";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private TaskCompletionSource _next = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Call after committing. It waits long enough for a small fleet's next page to show the result; a large one catches up behind it.</summary>
    public async Task RequestAsync(CancellationToken cancellationToken)
    {
        var done = Volatile.Read(ref _next).Task;
        await workers.WakeAsync(Worker);
        await done.WaitAsync(Patience, time, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>For the pass that begins now to complete, since it will see all that has been requested.</summary>
    public TaskCompletionSource Begin() => Interlocked.Exchange(ref _next, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
}
