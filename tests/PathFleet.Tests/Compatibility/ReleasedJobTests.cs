using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Audit.Schedules;
using PathFleet.Harness;
using PathFleet.Inventory.Directories;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using Quartz;

namespace PathFleet.Tests.Compatibility;

[Trait("Runs", "once")]
public sealed class ReleasedJobTests
{
    [Theory]
    [InlineData("PathFleet.Scans.Schedules.ScheduledScanJob, pathfleet", typeof(ScheduledScanJob))]
    [InlineData("PathFleet.Directories.DirectorySyncJob, pathfleet", typeof(DirectorySyncJob))]
    public async Task A_job_stored_in_PostgreSQL_under_its_released_name_still_loads(string releasedName, Type today)
    {
        var cancellationToken = TestContext.Current.CancellationToken;
        using var install = TestInstall.OnPostgres();
        await using var service = await TestService.StartAsync(install);
        var renamed = await service.UseAsync((FleetDbContext db) =>
            db.Database.ExecuteSqlAsync($"UPDATE qrtz_job_details SET job_class_name = {releasedName}", cancellationToken));

        var scheduler = await service.Services.GetRequiredKeyedService<ISchedulerFactory>(JobsFeature.SharedScheduler).GetScheduler(cancellationToken);
        var job = await scheduler.GetJobDetail(new JobKey($"{nameof(ScheduledScanJob)}-1"), cancellationToken);

        Assert.Equal(1, renamed);
        Assert.Equal(today, job!.JobType.Type);
    }
}
