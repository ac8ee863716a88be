using PathFleet.Harness;

namespace PathFleet.Tests.Audit.Scans;

[Trait("Runs", "once")]
public sealed class SiteNodeTests
{
    [Fact]
    public async Task A_node_with_a_tag_scans_only_its_site_which_the_others_leave_alone_and_hosts_that_no_node_serves_fail()
    {
        using var central = TestInstall.OnPostgres();
        using var branch = central.AnotherNode().With(("PathFleet:Node:Tag", "branch"));
        await using var site = await ScanRig.StartAsync(branch, new WatchedHosts());
        var (inside, outside) = (await site.AddAsync(5, "branch"), await site.AddAsync(5));

        var waiting = await site.BeginScanAsync(inside[0], outside[0]);
        await Wait.UntilAsync(() => site.Api.GetAsync(waiting), reply => (int)reply["done"]! == 1);
        site.Clock.Shift = TimeSpan.FromMinutes(11);
        await site.Api.WaitForStateAsync(waiting, "completed");
        Assert.Contains("No running node", (string?)(await site.DetailAsync(outside[0]))["error"]!["message"]);

        await using var centre = await ScanRig.StartAsync(central, new WatchedHosts(site.Hosts.Fleet));
        var scan = await centre.ScanAsync([.. inside, .. outside]);

        Assert.Equal(0, (int)scan["failed"]!);
        Assert.Equal(inside.Select(host => host.Name), site.Hosts.Dialled.Distinct().Order());
        Assert.Equal(outside.Select(host => host.Name), centre.Hosts.Dialled.Distinct().Order());
    }
}
