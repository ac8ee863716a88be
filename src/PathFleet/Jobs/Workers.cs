using System.Collections.Concurrent;
using Quartz;

namespace PathFleet.Jobs;

/// <summary>Starts this node's workers ahead of their interval. Other nodes find the new rows at their next turn.</summary>
internal sealed class Workers([FromKeyedServices(JobsFeature.NodeScheduler)] ISchedulerFactory schedulers, IHostApplicationLifetime lifetime)
{
    private readonly ConcurrentDictionary<Type, bool> _woken = new();

    /// <summary>Call after committing the work. A worker that is running now runs once more when it ends.</summary>
    public async Task WakeAsync<TWorker>()
        where TWorker : IWorker
    {
        if (lifetime.ApplicationStopping.IsCancellationRequested || !_woken.TryAdd(typeof(TWorker), true))
        {
            return;
        }

        try
        {
            var scheduler = await schedulers.GetScheduler();
            await scheduler.TriggerJob(new JobKey(typeof(TWorker).Name));
        }
        catch (SchedulerException) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            // The work is stored, and is taken up at the next start.
        }
    }

    public void Started<TWorker>() => _woken.TryRemove(typeof(TWorker), out _);
}
