using System.Net;
using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Schedules;
using PathFleet.Harness;
using PathFleet.Storage;
using PathFleet.Tests.Audit.Scans;

namespace PathFleet.Tests.Audit.Schedules;

public sealed class ScheduleTests(ScanRig fleet) : IClassFixture<ScanRig>
{
    [Fact]
    public async Task A_new_install_scans_every_host_daily()
    {
        var daily = await fleet.Api.GetAsync("schedules/daily");

        Assert.True((bool)daily["all"]! && (bool)daily["enabled"]!);
        Assert.InRange((DateTimeOffset)daily["nextAt"]!, DateTimeOffset.UtcNow.AddMinutes(-5), DateTimeOffset.UtcNow.AddHours(25));
    }

    [Fact]
    public async Task A_schedule_scans_its_tag_and_stops_when_disabled()
    {
        var (tagged, other) = (await fleet.AddAsync("often"), await fleet.AddAsync());
        await fleet.Api.PostAsync("schedules", """{"name":"often","cron":"* * * * * ?","tags":["often"]}""");

        await Wait.UntilAsync(() => fleet.DetailAsync(tagged), host => (string?)host["status"] == "ok");
        var disabled = await fleet.Api.SendAsync(HttpMethod.Put, "schedules/often", """{"name":"often","cron":"* * * * * ?","tags":["often"],"enabled":false}""");
        await FireAsync("often", DateTimeOffset.UtcNow.AddHours(1));

        Assert.Null(disabled.Success()["nextAt"]);
        Assert.Equal((long)disabled.Json["lastScanId"]!, (long)(await fleet.Api.GetAsync("schedules/often"))["lastScanId"]!);
        Assert.Equal("new", (string?)(await fleet.DetailAsync(other))["status"]);
    }

    [Fact]
    public async Task A_firing_that_is_repeated_or_comes_while_the_last_scan_runs_starts_nothing()
    {
        var (host, release) = (await fleet.AddAsync(), new TaskCompletionSource());
        fleet.Hosts.Stalled[host.Name] = release.Task;
        var due = (DateTimeOffset)(await fleet.Api.PostAsync("schedules", new { name = "yearly", cron = "@yearly", hosts = new[] { host.Name } }))["nextAt"]!;

        await FireAsync("yearly", due);
        await FireAsync("yearly", due.AddYears(1));
        release.SetResult();
        await fleet.Api.WaitForStateAsync($"scans/{(await fleet.Api.GetAsync("schedules/yearly"))["lastScanId"]}", "completed");
        await FireAsync("yearly", due.AddYears(1));

        Assert.Single((await fleet.ItemsAsync("scans")).Each("schedule"), "yearly");
    }

    [Fact]
    public async Task Five_fields_count_weekdays_as_crontab_does_in_the_given_zone()
    {
        var schedule = await fleet.Api.PostAsync("schedules", """{"name":"tokyo","cron":"30 3 * * 1","timeZone":"Asia/Tokyo","all":true}""");

        var next = (DateTimeOffset)schedule["nextAt"]!;
        Assert.Equal((DayOfWeek.Sunday, 18, 30, TimeSpan.Zero), (next.DayOfWeek, next.Hour, next.Minute, next.Offset));
    }

    [Theory]
    [InlineData("""{"name":"x","cron":"at night","all":true}""", HttpStatusCode.BadRequest, "not a cron")]
    [InlineData("""{"name":"x","cron":"","all":true}""", HttpStatusCode.BadRequest, "not a cron")]
    [InlineData("""{"name":"x","cron":"61 2 * * *","all":true}""", HttpStatusCode.BadRequest, "not a cron")]
    [InlineData("""{"name":"x","cron":"0 0 0 1 1 ? 2001","all":true}""", HttpStatusCode.BadRequest, "no time in the future")]
    [InlineData("""{"name":"x","cron":"0 2 * * *","timeZone":"Mars/Olympus","all":true}""", HttpStatusCode.BadRequest, "not a time zone")]
    [InlineData("""{"name":"x","cron":"0 2 * * *"}""", HttpStatusCode.BadRequest, "Nothing is selected")]
    [InlineData("""{"name":"Daily","cron":"0 2 * * *","all":true}""", HttpStatusCode.Conflict, "already")]
    public async Task A_bad_schedule_is_refused_with_the_cause(string body, HttpStatusCode status, string cause)
    {
        var reply = await fleet.Api.SendAsync(HttpMethod.Post, "schedules", body);

        Assert.Equal(status, reply.Status);
        Assert.Contains(cause, reply.Detail);
    }

    private async Task FireAsync(string name, DateTimeOffset at)
    {
        var id = await fleet.Service.UseAsync((FleetDbContext db) => db.ScanSchedules.Where(row => row.Name == name).Select(row => row.Id).SingleAsync());
        await fleet.UseAsync((ScheduleFiring firing) => firing.FireIfDueAsync(id, at, CancellationToken.None));
    }
}
