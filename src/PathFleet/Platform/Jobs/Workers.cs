using System.Collections.Concurrent;
using Quartz;

namespace PathFleet.Platform.Jobs;

/// <summary>Starts this node's workers ahead of their interval. Other nodes find the new rows at their next turn.</summary>
internal sealed class Workers([FromKeyedServices(JobsFeature.NodeScheduler)] ISchedulerFactory schedulers, IHostApplicationLifetime lifetime)
{
    private readonly ConcurrentDictionary<string, bool> _woken = new();

    /// <summary>Call after committing the work. A worker that is running now runs once more when it ends.</summary>
    public Task WakeAsync<TWorker>()
        where TWorker : IWorker => WakeAsync(typeof(TWorker).Name);

    /// <summary>For code below the worker, which knows only the name that the worker was added under.</summary>
    public async Task WakeAsync(string name)
    {
        if (lifetime.ApplicationStopping.IsCancellationRequested || !_woken.TryAdd(name, true))
        {
            return;
        }

        try
        {
            var scheduler = await schedulers.GetScheduler();
            await scheduler.TriggerJob(new JobKey(name));
        }
        catch (SchedulerException) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            // The work is stored, and is taken up at the next start.
        }
    }

    public void Started(string name) => _woken.TryRemove(name, out _);
}
