using PathFleet.Storage;
using Quartz;

namespace PathFleet.Platform.Jobs;

/// <summary>
/// Two Quartz schedulers. The shared one fires each schedule once for the whole install. The node's own fires the workers
/// that take rows from the database, since every node must run those at once and a clustered trigger fires on only one.
/// </summary>
internal static class JobsFeature
{
    public const string NodeScheduler = "node";
    public const string SharedScheduler = "shared";

    private static readonly TimeSpan StopDeadline = TimeSpan.FromMinutes(3);

    public static void AddJobs(this IServiceCollection services, DatabaseLocation database)
    {
        TimeZoneNames.ShareWithQuartz();
        services.AddQuartz(NodeScheduler, quartz =>
        {
            quartz.UseDefaultThreadPool(32);
            quartz.ConfigureScheduler(options => options.ShutdownJobInterruption = ShutdownJobInterruption.Always);
        });
        services.AddQuartz(SharedScheduler, quartz =>
        {
            var clustered = database.Provider == DatabaseProvider.Postgres;
            quartz.ConfigureScheduler(options =>
            {
                options.ShutdownJobInterruption = ShutdownJobInterruption.Always;
                options.GenerateInstanceId = clustered;
                options.IdleWaitTime = TimeSpan.FromSeconds(5);
            });

            // Quartz will not cluster on SQLite, and its lock there does not cover our connections; triggers are rebuilt at start instead.
            if (clustered)
            {
                quartz.UsePersistentStore(store =>
                {
                    store.UsePostgres(database.ConnectionString);
                    store.UseClustering();
                    store.ProvisionSchema();
                });
            }
        });
        services.AddQuartzHostedService(options => options.WaitForJobsToComplete = true);
        services.Configure<HostOptions>(options => options.ShutdownTimeout = StopDeadline);
        services.AddSingleton<Workers>();
        services.AddSingleton<SharedSchedules>();
    }

    /// <summary>A cluster's database holds each job's type by name, so a job that has moved must still answer to the released one.</summary>
    public static void AddReleasedJobName<TJob>(this IServiceCollection services, string name)
        where TJob : IJob => services.Configure<TypeLoaderOptions>(options => options.Map(name, typeof(TJob)));

    /// <summary>Runs <typeparamref name="TWorker"/> on this node at start, every <paramref name="interval"/>, and when woken; never twice at once.</summary>
    /// <param name="wokenAs">The name to wake it by, where that is not its type's.</param>
    public static void AddWorker<TWorker>(this IServiceCollection services, TimeSpan interval, string? wokenAs = null)
        where TWorker : class, IWorker
    {
        var name = wokenAs ?? typeof(TWorker).Name;
        services.AddScoped<TWorker>();
        services.ConfigureAllQuartzSchedulers(quartz =>
        {
            if (quartz.SchedulerName == NodeScheduler)
            {
                quartz.ScheduleJob<WorkerJob<TWorker>>(
                    trigger => trigger.WithIdentity(name).StartNow().WithSimpleSchedule(schedule => schedule
                        .WithInterval(interval)
                        .RepeatForever()
                        .WithMisfireInstruction(SimpleTriggerMisfireInstruction.NextWithRemainingCount)),
                    job => job.WithIdentity(name));
            }
        });
    }
}
