using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class ConflictTests(ChangeRig rig)
{
    private static readonly KeyPath ComputerName = KeyPath.Machine(@"SYSTEM\CurrentControlSet\Control\ComputerName\ActiveComputerName");

    [Fact]
    public async Task A_host_whose_type_bytes_folders_or_identity_changed_since_the_dry_run_is_not_written()
    {
        var hosts = await rig.AddHostsAsync(6);
        hosts[3].SetValue(ComputerName, "ComputerName", "OLD");
        var change = await rig.PlanAsync(hosts, rollout: ChangeDesk.AllAtOnce);
        hosts[0].SetPath(ChangeRig.Untidy.Text, RegistryType.Sz);
        hosts[1].Path = new StoredValue(RegistryType.ExpandSz, [.. ChangeRig.Untidy.Bytes.Span, 0, 0]);
        hosts[2].AddFolder(@"C:\Gone", "back.exe");
        hosts[3].SetValue(ComputerName, "ComputerName", "NEW");
        var twin = rig.Fleet.Simulated.Add(hosts[4].Copy("twin.test"));
        await rig.Desk.Author.PostAsync("hosts", new { hosts = new[] { new { name = hosts[4].Name, address = twin.Name } } });
        await rig.Desk.Author.PostAsync("hosts/remove", new { hosts = new[] { hosts[5].Name } });

        await change.ApplyAsync();

        Assert.Equal("conflict conflict conflict conflict conflict skipped", await change.StatesAsync());
        Assert.All(hosts.Append(twin), host => Assert.Empty(host.Writes));
    }

    [Fact]
    public async Task Two_changes_never_write_one_machine_at_once_even_under_two_names()
    {
        var host = (await rig.AddHostAsync()).SetValue(ComputerName, "ComputerName", "SQL-01").AddFolder(@"C:\New");
        var alias = await rig.AddHostAsync();
        rig.Fleet.Aliases[alias.Name] = host.Name;
        var (first, second) = (await rig.PlanAsync([host]), await rig.PlanAsync([alias], [new { kind = "add", entry = @"C:\New" }]));
        using var writing = rig.Fleet.HoldAt(host, call => call.WritesPath);
        await first.StartAsync();
        await writing.ReachedAsync();

        await second.StartAsync();
        await rig.LetTheWorkerRunAsync();
        Assert.Equal("pending", await second.StatesAsync());
        writing.Release();

        await second.WaitForAsync("applied");
        Assert.Equal(("applied", "conflict"), (await first.StatesAsync(), await second.StatesAsync()));
        Assert.Equal((ChangeRig.Tidy, 1), (host.Path, host.PathWrites()));
    }

    [Fact]
    public async Task A_scan_between_a_write_and_its_record_does_not_take_the_write_for_drift()
    {
        var host = await rig.AddHostAsync();
        await rig.ScanAsync(host);
        var change = await rig.PlanAsync([host]);
        using var readingBack = rig.Fleet.HoldAt(host, _ => host.PathWrites() == 1);
        await change.StartAsync();
        await readingBack.ReachedAsync();
        rig.Fleet.Taps.TryRemove(host.Name, out _);

        await rig.ScanAsync(host);
        readingBack.Release();
        await change.WaitForAsync("applied");

        var snapshots = (await rig.Desk.Author.GetAsync($"hosts/{host.Name}/snapshots"))["items"]!.AsArray();
        Assert.Equal([change.Id], snapshots.Where(snapshot => (string?)snapshot!["raw"] == ChangeRig.Tidy.Text).Select(snapshot => (long?)snapshot!["changeId"]));
    }

    [Fact]
    public async Task A_host_that_goes_silent_in_a_write_halts_the_rollout_and_is_settled_when_it_answers()
    {
        var host = await rig.AddHostAsync();
        var (change, other) = (await rig.PlanAsync([host]), await rig.PlanAsync([host]));
        GoSilentAfterTheWrite(host);

        await change.ApplyAsync("halted");

        Assert.True((bool)(await change.HostAsync())["inDoubt"]!);
        Assert.Equal("unreachable", await (await other.ApplyAsync()).StatesAsync());
        host.Failure = null;
        await change.WaitUntilAsync(state => (string?)state["state"] == "applied");
        Assert.Equal(("applied", 1), (await change.StatesAsync(), host.PathWrites()));
    }

    [Fact]
    public async Task A_rollback_asked_for_while_a_host_is_in_doubt_reaches_it_when_it_answers()
    {
        var host = await rig.AddHostAsync();
        var change = await rig.PlanAsync([host]);
        GoSilentAfterTheWrite(host);
        await change.ApplyAsync("halted");

        await change.RollBackAsync();
        Assert.Contains("1 host still holds the edit", (string?)(await change.GetAsync())["note"]);
        rig.Fleet.Taps.Clear();
        host.Failure = null;

        await change.WaitForStatesAsync("rolled-back");
        await change.WaitForAsync("rolled-back");
        Assert.Equal(ChangeRig.Untidy, host.Path);
    }

    [Fact]
    public async Task A_write_that_timed_out_and_lands_during_the_next_attempt_is_applied()
    {
        var host = await rig.AddHostAsync();
        var change = await rig.PlanAsync([host]);
        var callsSince = -100;
        rig.Fleet.Taps[host.Name] = (call, proceed) =>
        {
            callsSince = call.WritesPath ? 0 : callsSince + 1;
            host.Path = callsSince == 6 ? ChangeRig.Tidy : host.Path;
            return call.WritesPath ? throw new HostException(HostErrorKind.Timeout, "No reply.") : proceed();
        };

        await change.ApplyAsync();

        Assert.Equal("applied", await change.StatesAsync());
    }

    [Theory]
    [InlineData(@"%SystemRoot%\sys", RegistryType.ExpandSz)]
    [InlineData("garbage", RegistryType.ExpandSz)]
    [InlineData(SimulatedHost.StockPath + @";C:\Tools", RegistryType.Sz)]
    public async Task A_wrong_read_back_is_undone_and_halts_the_rollout(string stored, RegistryType type)
    {
        var host = await rig.AddHostAsync();
        var change = await rig.PlanAsync([host]);
        rig.Fleet.Taps[host.Name] = (call, proceed) =>
        {
            call.Write = call.Write?.Value == ChangeRig.Tidy ? call.Write with { Value = StoredValue.FromText(stored, type) } : call.Write;
            return proceed();
        };

        await change.ApplyAsync("halted");

        Assert.Equal(("failed", ChangeRig.Untidy), (await change.StatesAsync(), host.Path));
    }

    private void GoSilentAfterTheWrite(SimulatedHost host) => rig.Fleet.Taps[host.Name] = async (call, proceed) =>
    {
        await proceed();
        if (call.WritesPath)
        {
            host.Failure = HostErrorKind.Timeout;
        }
    };
}
