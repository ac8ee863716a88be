using PathFleet.Harness;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Trait("Runs", "once")]
public sealed class SiteNodeChangeTests
{
    [Fact]
    public async Task Only_a_sites_node_plans_writes_and_rolls_back_its_hosts_whichever_node_is_asked()
    {
        var central = TestInstall.OnPostgres();
        var dmz = central.AnotherNode().With(("PathFleet:Node:Tag", "dmz"));
        await using var centre = await ChangeRig.StartAsync(central, new TappedFleet());
        await using var site = await ChangeRig.StartAsync(dmz, new TappedFleet());
        var hosts = await site.AddHostsAsync(4, "dmz");

        var change = await centre.PlanAsync(hosts);
        Assert.Equal("pending pending pending pending", await change.StatesAsync());
        await change.ApplyAsync();
        Assert.All(hosts, host => Assert.Equal(ChangeRig.Tidy, host.Path));
        await change.RollBackAsync();

        Assert.All(hosts, host => Assert.Equal(ChangeRig.Untidy, host.Path));
    }
}
