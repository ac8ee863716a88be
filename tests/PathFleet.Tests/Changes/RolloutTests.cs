using System.Net;
using PathFleet.Remote;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class RolloutTests(ChangeRig rig)
{
    [Fact]
    public async Task By_default_one_host_goes_first_then_a_tenth_then_the_rest()
    {
        var hosts = await rig.AddHostsAsync(25);
        var change = await rig.PlanAsync(hosts);
        Assert.Equal([1, 3, 21], await WaveSizesAsync(change));
        using var first = rig.Fleet.HoldAt(hosts[0], call => call.WritesPath);

        await change.StartAsync();
        await first.ReachedAsync();
        await rig.LetTheWorkerRunAsync();
        Assert.All(hosts[1..], host => Assert.Empty(host.Writes));
        first.Release();

        await change.WaitForAsync("applied");
        Assert.Equal([1, 3, 21], await WaveSizesAsync(change));
        Assert.All(hosts, host => Assert.Equal((ChangeRig.Tidy, ChangeRig.Untidy, 1), (host.Path, host.Backup(0), host.PathWrites())));
    }

    [Fact]
    public async Task A_wave_that_wrote_nothing_is_topped_up_and_a_follow_up_covers_what_was_missed()
    {
        var hosts = await rig.AddHostsAsync(5);
        var change = await rig.PlanAsync(hosts, rollout: new { waves = new[] { "1", "100%" } });
        hosts[0].Failure = HostErrorKind.Unreachable;
        hosts[1].Install(@"C:\Late", "late.exe");

        await change.ApplyAsync();

        Assert.Equal("unreachable conflict applied applied applied", await change.StatesAsync());
        Assert.Equal([3, 2], await WaveSizesAsync(change));
        Assert.Empty(hosts[1].Writes);
        hosts[0].Failure = null;
        var followUp = await (await rig.Desk.DraftAsync($"{change.Path}/follow-up")).ApplyAsync();
        Assert.Equal("applied applied", await followUp.StatesAsync());
        Assert.Equal($@"{ChangeRig.Tidy.Text};C:\Late", hosts[1].Path!.Text);
    }

    [Theory]
    [InlineData(0, "applied failed pending pending pending")]
    [InlineData(1, "applied failed applied failed pending")]
    public async Task It_halts_when_more_hosts_fail_than_allowed_and_resumes_with_the_rest(int maxFailures, string states)
    {
        var hosts = await rig.AddHostsAsync(5);
        hosts[1].DenyBackups();
        hosts[3].DenyBackups();

        var change = await (await rig.PlanAsync(hosts, rollout: new { waves = new[] { "1" }, maxFailures })).ApplyAsync("halted");

        Assert.Equal(states, await change.StatesAsync());
        hosts[3].AddKey(KeyPath.Backups);
        await change.PostAsync("apply");
        await change.WaitForAsync("applied");
        Assert.Equal((ChangeRig.Untidy, ChangeRig.Tidy), (hosts[1].Path, hosts[4].Path));
    }

    [Theory]
    [InlineData("halt", "halted", "applied pending pending")]
    [InlineData("cancel", "cancelled", "applied skipped skipped")]
    public async Task Stopping_finishes_the_host_being_written_and_touches_no_other(string action, string state, string states)
    {
        var hosts = await rig.AddHostsAsync(3);
        var change = await rig.PlanAsync(hosts, rollout: new { waves = new[] { "2" } });
        using var writing = rig.Fleet.HoldAt(hosts[0], call => call.WritesPath);
        using var connecting = rig.Fleet.HoldAt(hosts[1], call => call.IsConnect);
        await change.StartAsync();
        await Task.WhenAll(writing.ReachedAsync(), connecting.ReachedAsync());

        Assert.Equal(state, (string?)(await change.PostAsync(action, new FormUrlEncodedContent([])))["state"]);
        connecting.Release();
        writing.Release();

        await change.WaitForStatesAsync(states);
        await rig.LetTheWorkerRunAsync();
        Assert.All(hosts[1..], host => Assert.Empty(host.Writes));
        Assert.Equal(action == "halt" ? HttpStatusCode.OK : HttpStatusCode.Conflict, await change.TryAsync("apply"));
        await change.WaitForStatesAsync(states.Replace("pending", "applied", StringComparison.Ordinal));
    }

    [Fact]
    public async Task It_waits_for_its_start_time_its_pause_and_its_window()
    {
        var hosts = await rig.AddHostsAsync(3);
        var now = rig.Clock.GetUtcNow();
        var window = new { start = $"{now.AddHours(2):HH:mm}", end = $"{now.AddHours(4):HH:mm}" };
        var change = await rig.PlanAsync(hosts, rollout: new { waves = new[] { "1" }, startAt = now.AddHours(3), pauseSeconds = 1800, window });
        await change.StartAsync();

        await AfterAsync(minutes: 150, "pending pending pending");
        Assert.Equal(now.AddHours(3), (DateTimeOffset)(await change.GetAsync())["waitingUntil"]!, TimeSpan.FromSeconds(1));
        await AfterAsync(minutes: 35, "applied pending pending");
        await AfterAsync(minutes: 35, "applied applied pending");
        await AfterAsync(minutes: 35, "applied applied pending");
        await AfterAsync(minutes: 22 * 60, "applied applied applied");

        async Task AfterAsync(int minutes, string states)
        {
            rig.Clock.Shift += TimeSpan.FromMinutes(minutes);
            await rig.LetTheWorkerRunAsync();
            await change.WaitForStatesAsync(states);
        }
    }

    [Fact]
    public async Task A_start_after_the_approval_lapses_and_an_apply_that_names_hosts_are_refused()
    {
        var host = await rig.AddHostAsync();
        var (late, change) = (await rig.PlanAsync([host], rollout: new { startAt = rig.Clock.GetUtcNow().AddDays(4) }), await rig.PlanAsync([host]));
        await Task.WhenAll(late.ApproveAsync(), change.ApproveAsync());

        Assert.Equal(HttpStatusCode.Conflict, await late.TryAsync("apply"));
        Assert.Equal(HttpStatusCode.BadRequest, await change.TryAsync("apply", new { hosts = new[] { host.Name } }));
    }

    private static async Task<IEnumerable<int>> WaveSizesAsync(TestChange change) => (await change.GetAsync("/waves"))["items"]!.AsArray().Select(wave => (int)wave!["total"]!);
}
