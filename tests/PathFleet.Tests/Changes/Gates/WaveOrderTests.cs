using System.Net;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Gates;

[Collection(SharedRig.Name)]
public sealed class WaveOrderTests(ChangeRig rig)
{
    private static readonly object[] Fixes = [.. ChangeDesk.CleanUp, new { kind = "remove", entry = @"C:\Jdk" }];
    private static readonly string[] Waves = ["1", "3", "100%"];

    [Fact]
    public async Task Early_waves_try_every_edit_and_tag_and_the_rollout_keeps_the_order_that_was_shown()
    {
        var hosts = await AddFleetAsync();
        var change = await rig.PlanAsync(hosts, Fixes, new { waves = Waves });
        var waves = (await change.GetAsync("/waves"))["items"]!;
        var second = (await change.GetAsync("/hosts?wave=2"))["items"].Rows("name");

        Assert.Equal("spread", $"{(await change.GetAsync())["rollout"]!["order"]}");
        Assert.Equal(["1|1", "3|3", "8|3"], waves.Rows("total", "editsSoFar"));
        Assert.Equal(hosts[11].Name, $"{waves[0]!["sample"]![0]}");
        Assert.Equal(["wave-fra", "wave-lon", "wave-nyc"], waves.AsArray().Take(2).SelectMany(wave => wave!["tags"]!.AsObject()).Select(tag => tag.Key).Distinct().Order());

        (await rig.Desk.Author.SendAsync(HttpMethod.Patch, $"hosts/{second[0]}", new { tags = new[] { "wave-moved" } })).Success();
        await change.ApplyAsync();
        var written = (await change.HostsAsync()).ToLookup(host => (int)host["wave"]!, host => $"{host["name"]}");
        Assert.Equal([hosts[11].Name], written[1]);
        Assert.Equal(second, written[2]);
    }

    [Fact]
    public async Task The_order_by_name_is_there_for_the_asking()
    {
        var hosts = await AddFleetAsync();

        var change = await (await rig.PlanAsync(hosts, Fixes, new { waves = Waves, order = "name" })).ApplyAsync();

        Assert.Equal([1, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3], (await change.HostsAsync()).Select(host => (int)host["wave"]!));
    }

    [Theory]
    [InlineData("""{"order": "random"}""")]
    [InlineData("""{"gate": "reboot"}""")]
    [InlineData("""{"gate": 7}""")]
    public async Task An_unknown_order_or_gate_is_refused(string rollout)
    {
        var request = $$"""{"title": "Typo", "all": true, "fixes": [{"kind": "remove-empty"}], "rollout": {{rollout}}}""";
        await rig.AddHostAsync();

        Assert.Equal(HttpStatusCode.BadRequest, (await rig.Desk.Author.SendAsync(HttpMethod.Post, "changes", request)).Status);
    }

    [Fact]
    public async Task A_manual_gate_holds_each_wave_until_an_operator_continues()
    {
        var hosts = await rig.AddHostsAsync(3);
        var change = await rig.PlanAsync(hosts, rollout: new { waves = new[] { "1" }, gate = "manual" });
        Assert.Equal(HttpStatusCode.Conflict, await change.TryAsync("continue"));

        await change.StartAsync();
        await change.WaitUntilAsync(view => $"{view["waitingAt"]}" == "manual");
        await change.PostAsync("halt");
        await change.PostAsync("apply");
        await rig.LetTheWorkerRunAsync();
        Assert.Equal("applied pending pending", await change.StatesAsync());

        await change.PostAsync("continue", new { wave = 2 });
        await change.WaitUntilAsync(view => $"{view["waitingAt"]}" == "manual" && (int)view["wave"]! == 3);
        Assert.Equal(HttpStatusCode.Conflict, await change.TryAsync("continue", new { wave = 2 }));
        Assert.Equal("applied applied pending", await change.StatesAsync());

        await change.PostAsync("continue");
        await change.WaitForAsync("applied");
        Assert.Equal(2, (await change.ActivityAsync()).Count(entry => entry.EndsWith("change.continued", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("restart")]
    [InlineData("time")]
    public async Task Only_a_manual_gate_can_be_continued(string gate)
    {
        var change = await rig.PlanAsync(await rig.AddHostsAsync(2), rollout: new { gate, pauseSeconds = 86400 });
        await change.StartAsync();
        await change.WaitUntilAsync(view => $"{view["waitingAt"]}" == gate);

        Assert.Equal(HttpStatusCode.Conflict, await change.TryAsync("continue"));
        await change.PostAsync("cancel");
        Assert.Equal("applied skipped", await change.StatesAsync());
    }

    /// <summary>The last host loses a command, and the one before it has an edit of its own.</summary>
    private async Task<SimulatedHost[]> AddFleetAsync()
    {
        SimulatedHost[] hosts = [.. await rig.AddHostsAsync(6, "wave-fra"), .. await rig.AddHostsAsync(3, "wave-lon"), .. await rig.AddHostsAsync(3, "wave-nyc")];
        hosts[10].AppendPath(@"C:\Rare");
        hosts[11].Install(@"C:\Jdk", "java.exe");
        return hosts;
    }
}
