using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Storage;

namespace PathFleet.Tests.Audit.Scans;

public sealed class RestartTests
{
    [Fact]
    public async Task After_a_restart_a_scan_goes_on_and_missed_firings_start_one_scan_and_a_deleted_schedule_stays_away()
    {
        using var install = new TestInstall();
        var hosts = new WatchedHosts();
        string scan, read;
        await using (var first = await ScanRig.StartAsync(install, hosts))
        {
            var pair = await first.AddAsync(2);
            var other = await first.AddAsync();
            hosts.Stalled[pair[1].Name] = WatchedHosts.Forever;
            (scan, read) = (await first.BeginScanAsync(pair), pair[0].Name);
            await Wait.UntilAsync(() => first.Api.GetAsync(scan), reply => (int)reply["done"]! == 1);
            (await first.Api.SendAsync(HttpMethod.Delete, "schedules/daily")).Success();
            await first.Api.PostAsync("schedules", new { name = "yearly", cron = "0 0 1 1 *", hosts = new[] { other.Name } });
            var longAgo = DateTimeOffset.UtcNow.AddYears(-3);
            await first.Service.UseAsync((FleetDbContext db) => db.ScanSchedules.ExecuteUpdateAsync(set => set.SetProperty(row => row.HandledUntil, longAgo)));
        }

        hosts.Stalled.Clear();
        await using var second = await ScanRig.StartAsync(install, hosts);

        var finished = await second.Api.WaitForStateAsync(scan, "completed");
        Assert.Equal((2, 0), ((int)finished["done"]!, (int)finished["failed"]!));
        Assert.Single(hosts.Dialled, read);
        Assert.Equal(["yearly", ""], (await second.ItemsAsync("scans")).Each("schedule"));
        Assert.Equal(["yearly"], (await second.ItemsAsync("schedules")).Each("name"));
    }
}
