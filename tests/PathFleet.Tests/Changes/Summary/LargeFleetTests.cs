using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Summary;

/// <summary>Past 2,000 hosts, answers come by shorter ways, which must be as right.</summary>
public sealed class LargeFleetTests
{
    [Fact]
    public async Task Views_follow_the_hosts_and_waves_follow_the_rollout()
    {
        await using var rig = await ChangeRig.StartAsync();
        var hosts = await rig.AddHostsAsync(2010);
        await rig.ScanAsync(hosts);
        Assert.Equal([hosts[1].Name, hosts[2].Name], await HostsWithToolAsync(2010));

        hosts[1].Delete(@"C:\Tools\tool.exe");
        await rig.ScanAsync(hosts[1]);
        Assert.Equal([hosts[2].Name, hosts[3].Name], await HostsWithToolAsync(2009));

        await rig.Desk.Author.PostAsync("hosts/remove", new { hosts = new[] { hosts[2].Name } });
        Assert.Equal([hosts[3].Name, hosts[4].Name], await HostsWithToolAsync(2008));
        await rig.Desk.Author.PostAsync("hosts", new { hosts = new[] { new { name = hosts[2].Name } } });
        Assert.Equal([hosts[2].Name, hosts[3].Name], await HostsWithToolAsync(2009));

        var change = await rig.PlanAsync(hosts, rollout: new { waves = new[] { "1", "2", "100%" }, gate = "manual" });
        Assert.Equal(["1|0|1", "2|0|2", "2007|0|2007"], await WavesAsync());

        await change.StartAsync();
        await change.WaitUntilAsync(view => $"{view["waitingAt"]}" == "manual");
        Assert.Equal(["1|1|0", "2|0|2", "2007|0|2007"], await WavesAsync());
        Assert.Equal(2007, (int)(await change.GetAsync("/hosts?wave=3&limit=1"))["total"]!);

        await change.PostAsync("cancel");
        Assert.Equal(["1|1|0", "2|0|0"], await WavesAsync());

        async Task<string[]> HostsWithToolAsync(int total)
        {
            var page = await rig.Desk.Author.GetAsync("commands/tool/hosts?found=true&offset=1&limit=2");
            Assert.Equal(total, (int)page["total"]!);
            return page["items"].Rows("host");
        }

        async Task<IEnumerable<string>> WavesAsync() =>
            (await change.GetAsync("/waves"))["items"]!.AsArray().Select(wave => $"{wave!["total"]}|{wave["counts"]!["applied"]}|{wave["counts"]!["pending"]}");
    }
}
