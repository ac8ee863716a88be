using PathFleet.Platform.Files;
using Quartz;

namespace PathFleet.Platform.Jobs;

[DisallowConcurrentExecution]
internal sealed class WorkerJob<TWorker>(TWorker worker, Workers workers, IHostApplicationLifetime lifetime, ILogger<TWorker> logger) : IJob
    where TWorker : IWorker
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        workers.Started(context.JobDetail.Key.Name);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, lifetime.ApplicationStopping);
        try
        {
            await worker.WorkAsync(stopping.Token);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // What is left stays in the database for the next start.
        }
        catch (Exception exception) when (StorageFault.Describe(exception) is { } fault)
        {
            logger.LogError("{Fault:l}", fault);
        }
    }
}
