using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Routines;

public sealed class CatchUpTests(ChangeRig rig) : IClassFixture<ChangeRig>
{
    private static readonly object Rollout = new { waves = new[] { "100%" }, catchUp = true };

    [Fact]
    public async Task A_host_that_was_off_is_written_when_it_answers_and_is_rolled_back_with_the_rest()
    {
        var (change, hosts) = await ApplyWithOneOffAsync(Rollout);
        Assert.True((bool)(await change.GetAsync())["catchingUp"]!);

        hosts[1].Failure = null;

        await change.WaitUntilAsync(view => !(bool)view["catchingUp"]!);
        Assert.Equal((ChangeRig.Tidy, ChangeRig.Untidy), (hosts[1].Path, hosts[1].Backup(0)));
        await change.RollBackAsync();
        Assert.All(hosts, host => Assert.Equal(ChangeRig.Untidy, host.Path));
    }

    [Theory]
    [InlineData("not asked for")]
    [InlineData("lapsed")]
    [InlineData("rolled back")]
    [InlineData("cancelled")]
    [InlineData("window shut")]
    public async Task It_is_not_written_without_a_standing_reason(string why)
    {
        var now = rig.Clock.GetUtcNow();
        var window = new { start = $"{now.AddHours(-1):HH:mm}", end = $"{now.AddHours(1):HH:mm}" };
        var (change, hosts) = await ApplyWithOneOffAsync(new { waves = new[] { "100%" }, catchUp = why != "not asked for", window });
        rig.Clock.Shift += TimeSpan.FromHours(why switch { "lapsed" => 4 * 24, "window shut" => 2, _ => 0.1 });
        await (why switch
        {
            "rolled back" => change.RollBackAsync(),
            "cancelled" => change.PostAsync("cancel"),
            _ => rig.LetTheWorkerRunAsync(),
        });

        hosts[1].Failure = null;
        rig.Clock.Shift += TimeSpan.FromMinutes(1);
        await rig.LetTheWorkerRunAsync();

        Assert.Equal(0, hosts[1].PathWrites());
        Assert.Equal(why == "window shut", (bool)(await change.GetAsync())["catchingUp"]!);
        if (why == "window shut")
        {
            rig.Clock.Shift += TimeSpan.FromHours(22);
            await change.WaitForStatesAsync("applied applied");
        }
    }

    [Fact]
    public async Task A_host_that_the_dry_run_missed_gets_one_draft_when_a_scan_reads_it()
    {
        var hosts = await rig.AddHostsAsync(2);
        hosts[1].Failure = HostErrorKind.Unreachable;
        var change = await (await rig.PlanAsync(hosts, rollout: Rollout)).ApplyAsync();
        hosts[1].Failure = null;

        for (var scans = 0; scans < 2; scans++)
        {
            await rig.ScanAsync(hosts);
            await rig.WakeRoutinesAsync();
            await Wait.UntilAsync(() => rig.Service.UseAsync((FleetDbContext db) => db.Scans.AllAsync(scan => scan.IsFollowedUp)), isDone => isDone);
        }

        var changes = (await rig.Desk.Author.GetAsync($"changes?host={hosts[1].Name}"))["items"]!.AsArray();
        var draft = rig.Desk.Open((long)Assert.Single(changes, item => (long?)item!["parentId"] == change.Id)!["id"]!);
        await draft.WaitForAsync("planned");
        Assert.Empty(hosts[1].Writes);
        await draft.ApplyAsync();
        Assert.Equal(ChangeRig.Tidy, hosts[1].Path);
    }

    private async Task<(TestChange Change, SimulatedHost[] Hosts)> ApplyWithOneOffAsync(object rollout)
    {
        var hosts = await rig.AddHostsAsync(2);
        var change = await rig.PlanAsync(hosts, rollout: rollout);
        hosts[1].Failure = HostErrorKind.Unreachable;
        await change.ApplyAsync();
        Assert.Equal("applied unreachable", await change.StatesAsync());
        return (change, hosts);
    }
}
