using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Audit.Scans;

[Trait("Runs", "once")]
public sealed class TwoProcessTests
{
    private const int HostCount = 6;

    [Fact]
    public async Task A_schedule_fires_once_and_both_nodes_work_on_its_scan_and_one_takes_over_when_the_other_is_killed()
    {
        // Hosts that never answer keep both nodes busy until the test lets them go.
        using var first = TestInstall.OnPostgres().With(
            ("PathFleet:Scans:Concurrency", "1"), ("PathFleet:Scans:SilentHosts", "0"), ("PathFleet:Node:Lease", "00:00:08"), ("PathFleet:Connection:ConnectTimeout", "00:02:00"));
        using var second = first.AnotherNode();
        await using var doomed = await PathFleetProcess.ServeAsync(first);
        await using var survivor = await PathFleetProcess.ServeAsync(second);
        var api = new ApiClient(survivor.Address, await second.CreateTokenAsync("admin1", Role.Admin));
        string scan;
        await using (var silent = new SilentListener())
        {
            await api.PostAsync("credentials", """{"name":"lab","username":"admin1","password":"unused","scope":["127.0.0.0/8"]}""");
            await api.PostAsync("hosts", new { hosts = Enumerable.Range(0, HostCount).Select(index => new { name = $"host{index}", silent.Address, silent.Port }) });
            var at = DateTimeOffset.UtcNow.AddSeconds(4);
            await api.SendAsync(HttpMethod.Delete, "schedules/daily");
            await api.PostAsync("schedules", new { name = "soon", cron = $"{at.Second} {at.Minute} * * * ?", timeZone = "UTC", all = true });
            scan = $"scans/{(await Wait.UntilAsync(() => api.GetAsync("schedules/soon"), schedule => schedule["lastScanId"] is not null))["lastScanId"]}";

            await Wait.UntilAsync(() => silent.Connections == 2);
            Assert.Equal(2, (await NodesAsync()).Length);
            await doomed.KillAsync();
        }

        var finished = await api.WaitForStateAsync(scan, "completed");
        Assert.Equal((HostCount, HostCount), ((int)finished["total"]!, (int)finished["done"]!));
        Assert.Single(await NodesAsync());
        Assert.Equal(1, (int)(await api.GetAsync("scans"))["total"]!);

        async Task<string[]> NodesAsync() => [.. (await api.GetAsync($"{scan}/hosts"))["items"].Each("node").Where(node => node != "").Distinct()];
    }
}
