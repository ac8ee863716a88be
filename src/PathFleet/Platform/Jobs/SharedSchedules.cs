using Quartz;

namespace PathFleet.Platform.Jobs;

/// <summary>
/// Triggers that fire once for the whole install. On SQLite they last only as long as the process, so each feature sets
/// its own again from its tables in a start-up step. In a cluster a recovered job can run twice, and must do no harm then.
/// </summary>
internal sealed class SharedSchedules([FromKeyedServices(JobsFeature.SharedScheduler)] ISchedulerFactory schedulers, TimeProvider time)
{
    private const string IdKey = "id";

    /// <summary>The row that the firing job was scheduled for.</summary>
    public static long IdOf(IJobExecutionContext context) =>
        long.Parse(context.MergedJobDataMap.GetString(IdKey)!, System.Globalization.CultureInfo.InvariantCulture);

    public async Task SetCronAsync<TJob>(long id, CronExpression cron, CancellationToken cancellationToken)
        where TJob : IJob
    {
        // Replacing a trigger that has not changed would lose a firing that is due, every time a node starts.
        var scheduler = await schedulers.GetScheduler(cancellationToken);
        if (await scheduler.GetTrigger(new TriggerKey(Name<TJob>(id)), cancellationToken) is ICronTrigger present
            && present.CronExpressionString == cron.CronExpressionString
            && present.TimeZone.Id == cron.TimeZone.Id)
        {
            return;
        }

        var trigger = TriggerBuilder.Create(time).WithIdentity(Name<TJob>(id))
            .WithCronSchedule(cron, schedule => schedule.WithMisfireInstruction(CronTriggerMisfireInstruction.FireAndProceed));
        var job = JobBuilder.Create<TJob>().WithIdentity(Name<TJob>(id)).UsingJobData(IdKey, $"{id}").RequestRecovery().Build();
        await scheduler.ScheduleJob(job, trigger.Build(), ScheduleJobOptions.Replacing, cancellationToken);
    }

    public async Task RemoveAsync<TJob>(long id, CancellationToken cancellationToken)
        where TJob : IJob
    {
        var scheduler = await schedulers.GetScheduler(cancellationToken);
        await scheduler.DeleteJob(new JobKey(Name<TJob>(id)), cancellationToken);
    }

    // These names are stored in a cluster's database, so a job class may move but must keep its name.
    private static string Name<TJob>(long id) => $"{typeof(TJob).Name}-{id}";
}
