using System.Text.Json.Nodes;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Gates;

[Collection(SharedRig.Name)]
public sealed class GateTests(ChangeRig rig)
{
    private static readonly object[] RemoveOracle = [new { kind = "remove", entry = @"C:\Oracle" }];
    private static readonly object AfterRestart = new { waves = new[] { "1" }, order = "name", gate = "restart" };
    private static readonly object AfterAnHour = new { waves = new[] { "2" }, order = "name", pauseSeconds = 3600 };

    private DateTimeOffset Now => rig.Clock.GetUtcNow();

    [Fact]
    public async Task A_time_gate_halts_for_a_host_that_lost_the_new_value_and_a_resume_goes_on_without_it()
    {
        var hosts = await rig.AddHostsAsync(3);
        var change = await StartAsync(hosts, AfterAnHour, "time");

        hosts[1].Path = ChangeRig.Untidy;
        rig.Clock.Shift += TimeSpan.FromHours(1);

        Assert.Contains(hosts[1].Name, $"{(await change.WaitForAsync("halted"))["note"]}");
        Assert.Equal("applied conflict pending", await change.StatesAsync());
        await change.PostAsync("apply");
        await change.WaitForAsync("applied");
        Assert.Equal([ChangeRig.Tidy, ChangeRig.Untidy, ChangeRig.Tidy], hosts.Select(host => host.Path));
    }

    [Fact]
    public async Task A_time_gate_does_not_wait_for_a_host_that_does_not_answer()
    {
        var hosts = await rig.AddHostsAsync(3);
        var change = await StartAsync(hosts, AfterAnHour, "time");

        hosts[0].Failure = HostErrorKind.Unreachable;
        rig.Clock.Shift += TimeSpan.FromHours(1);

        await change.WaitForAsync("applied");
        Assert.Equal("applied applied applied", await change.StatesAsync());
        Assert.StartsWith("It could not be checked", $"{(await change.HostsAsync())[0]["reason"]}");
    }

    [Fact]
    public async Task A_restart_gate_waits_until_the_host_has_restarted_and_answers()
    {
        var hosts = await AddErpHostsAsync();
        var change = await StartAsync(hosts, AfterRestart, "restart");
        await WaitForReasonAsync(change, "It has to restart before");

        // A corrected clock moves the start time a little.
        hosts[0].StartedAt += TimeSpan.FromSeconds(5);
        await rig.LetTheWorkerRunAsync();
        hosts[0].Failure = HostErrorKind.Unreachable;
        hosts[0].Restart(Now);
        await WaitForReasonAsync(change, "It has to restart and answer");
        Assert.Equal("applied pending", await change.StatesAsync());

        hosts[0].Failure = null;
        await change.WaitForAsync("applied");
        Assert.Equal([1, 1], hosts.Select(host => host.PathWrites()));
    }

    [Fact]
    public async Task A_service_that_stays_down_halts_the_rollout_by_name_until_it_runs()
    {
        var hosts = await AddErpHostsAsync();
        var change = await StartAsync(hosts, AfterRestart, "restart", RemoveOracle);

        hosts[0].Restart(Now);
        await WaitForReasonAsync(change, "It has restarted, and its service ErpBatch is not running.");
        Assert.Equal("applying", $"{(await change.GetAsync())["state"]}");
        rig.Clock.Shift += TimeSpan.FromMinutes(10);
        Assert.Contains($"{hosts[0].Name} has restarted, and its service ErpBatch", $"{(await change.WaitForAsync("halted"))["note"]}");

        await change.PostAsync("apply");
        await change.WaitForAsync("halted");
        Assert.Equal("applied pending", await change.StatesAsync());

        hosts[0].AddProgram(@"C:\Erp\oci.dll", "19.3").Restart(Now);
        await change.PostAsync("apply");
        await change.WaitForAsync("applied");
    }

    [Fact]
    public async Task A_service_that_was_down_before_or_starts_by_hand_holds_nothing_up()
    {
        var hosts = await AddErpHostsAsync();
        hosts[0].AddProgram(@"C:\Old\old.exe", "1", 64, "gone.dll").AddService("Broken", @"C:\Old\old.exe").Restart(hosts[0].StartedAt!.Value);
        hosts[0].AddService("ByHand", @"C:\Erp\erp.exe");
        hosts[0].InstalledServices = [.. hosts[0].InstalledServices!.Select(service => service with { IsAutomatic = service.Name != "ByHand" })];
        var change = await StartAsync(hosts, AfterRestart, "restart");

        hosts[0].Restart(Now.AddHours(-1));

        await change.WaitForAsync("applied");
        Assert.Equal(["Broken", "ByHand"], hosts[0].InstalledServices!.Where(service => !service.IsRunning).Select(service => service.Name));
    }

    [Fact]
    public async Task Services_that_cannot_be_listed_do_not_pass_for_running()
    {
        var hosts = await rig.AddHostsAsync(2);
        var change = await StartAsync(hosts, AfterRestart, "restart");

        hosts[0].Restart(Now.AddHours(-1));

        Assert.Contains("its services cannot be listed", $"{(await change.WaitForAsync("halted"))["note"]}");
        Assert.Equal(0, hosts[1].PathWrites());
    }

    [Fact]
    public async Task A_host_that_is_rolled_back_is_no_longer_waited_for()
    {
        var hosts = await AddErpHostsAsync();
        var change = await StartAsync(hosts, AfterRestart, "restart");
        await change.PostAsync("halt");

        await change.RollBackAsync(new { hosts = new[] { hosts[0].Name } }, ending: "halted");
        await change.PostAsync("apply");

        await change.WaitForAsync("applied");
        Assert.Equal("rolled-back applied", await change.StatesAsync());
    }

    private static Task<List<JsonNode>> WaitForReasonAsync(TestChange change, string start) =>
        Wait.UntilAsync(change.HostsAsync, hosts => $"{hosts[0]["reason"]}".StartsWith(start, StringComparison.Ordinal));

    private async Task<TestChange> StartAsync(SimulatedHost[] hosts, object rollout, string gate, object[]? fixes = null)
    {
        var change = await rig.PlanAsync(hosts, fixes, rollout);
        await change.StartAsync();
        await change.WaitUntilAsync(view => $"{view["waitingAt"]}" == gate);
        return change;
    }

    private async Task<SimulatedHost[]> AddErpHostsAsync() =>
    [
        .. (await rig.AddHostsAsync(2)).Select(host => host.Install(@"C:\Oracle", "oci.dll")
            .AddProgram(@"C:\Erp\erp.exe", "4.2", 64, "oci.dll")
            .AddService("ErpBatch", @"C:\Erp\erp.exe")),
    ];
}
