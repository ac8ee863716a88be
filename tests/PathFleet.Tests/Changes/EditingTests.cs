using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class EditingTests(ChangeRig rig)
{
    private const string Sid = "S-1-5-21-1-2-3-1001";

    [Fact]
    public async Task Entries_are_added_removed_replaced_and_moved_with_their_command_changes()
    {
        var host = (await rig.AddHostAsync()).Install(@"C:\Java8", "java.exe").AddFolder(@"C:\Java21", "java.exe").AddFolder(@"C:\New");

        var change = await (await rig.PlanAsync([host], [
            new { kind = "remove", entry = @"C:\Gone" },
            new { kind = "replace", entry = @"c:\java8\", with = @"C:\Java21" },
            new { kind = "add", entry = @"C:\New", before = @"C:\Java21" },
            new { kind = "move", entry = @"C:\Java21", position = "start" }])).ApplyAsync();

        Assert.Equal($@"C:\Java21;{SimulatedHost.StockPath};C:\Tools;;c:\tools\;C:\New", host.Path!.Text);
        Assert.Equal(@"C:\Java21\java.exe", (string?)Assert.Single((await change.HostAsync())["commandChanges"]!.AsArray())!["after"]);
    }

    [Fact]
    public async Task PATHEXT_is_edited_with_a_backup_under_its_own_key()
    {
        var host = (await rig.AddHostAsync()).AddFolder(ChangeRig.Tools, "report.py");
        var before = host.GetValue(KeyPath.MachineEnvironment, "PATHEXT")!;

        var change = await rig.Desk.DraftAsync("changes", new { title = "Python", hosts = new[] { host.Name }, scope = "machine-path-ext", fixes = new[] { new { kind = "add", entry = ".PY" } } });
        await change.ApplyAsync();

        Assert.Equal(StoredValue.FromText($"{before.Text};.PY", RegistryType.Sz), host.GetValue(KeyPath.MachineEnvironment, "PATHEXT"));
        Assert.Equal((before, ChangeRig.Untidy), (host.GetValue(KeyPath.Backups.Child("PATHEXT"), "PATHEXT_backup_0"), host.Path));
        Assert.Equal("report", (string?)(await change.HostAsync())["commandChanges"]![0]!["command"]);
        Assert.Equal(before.Text, (string?)(await rig.Desk.Author.GetAsync($"hosts/{host.Name}/backups?scope=machine-path-ext"))["items"]![0]!["raw"]);
    }

    [Fact]
    public async Task A_users_PATH_is_edited_only_while_loaded_and_rollback_removes_one_that_was_created()
    {
        var hosts = await rig.AddHostsAsync(4);
        hosts[0].AddUser(Sid, "ada", @"C:\Mine");
        hosts[1].AddUser(Sid, "ada");
        hosts[2].AddUser(Sid, "ada", @"C:\Mine");
        var fixes = new[] { new { kind = "add", entry = @"%USERPROFILE%\bin" } };
        var change = await rig.Desk.DraftAsync("changes", new { title = "bin", hosts = hosts.Select(host => host.Name), scope = "user-path", sid = Sid, fixes });
        hosts[2].LogOff(Sid);

        await change.ApplyAsync();

        Assert.Equal("applied applied unreachable refused", await change.StatesAsync());
        Assert.Equal([@"C:\Mine;%USERPROFILE%\bin", @"%USERPROFILE%\bin"], UserPaths());
        await change.RollBackAsync();
        Assert.Equal([@"C:\Mine", null], UserPaths());
        Assert.All(hosts, host => Assert.Equal(ChangeRig.Untidy, host.Path));

        IEnumerable<string?> UserPaths() => hosts[..2].Select(host => host.GetValue(KeyPath.UserEnvironment(Sid), "Path")?.Text);
    }

    [Fact]
    public async Task A_finding_a_report_and_a_policy_each_draft_a_change_in_one_step()
    {
        var hosts = await rig.AddHostsAsync(3, "mend");
        hosts[1].Path = ChangeRig.Tidy;
        hosts[2].AddFolder(@"C:\Quoted").SetPath($@"{ChangeRig.Tidy.Text};""C:\Quoted""");
        await rig.ScanAsync(hosts);
        var admin = await rig.Service.ClientAsync();
        (await admin.SendAsync(HttpMethod.Post, "policies", new { name = "no-tools", tags = new[] { "mend" }, forbidden = new[] { ChangeRig.Tools } })).Success();

        var finding = await rig.Desk.DraftAsync("changes/from-findings", new { hosts = new[] { hosts[0].Name }, rule = "duplicate" });
        var report = await rig.Desk.DraftAsync("changes/from-findings", new { tags = new[] { "mend" }, report = "invalid" });
        var policy = await rig.Desk.DraftAsync("changes/from-policy", new { policy = "no-tools" });

        Assert.Equal([$@"{ChangeRig.Tidy.Text};;C:\Gone"], await AftersAsync(finding));
        Assert.Equal([$@"{ChangeRig.Tidy.Text};c:\tools\", $@"{ChangeRig.Tidy.Text};C:\Quoted"], await AftersAsync(report));
        Assert.Equal("pending pending pending", await policy.StatesAsync());
        Assert.Equal(SimulatedHost.StockPath, (await AftersAsync(policy))[1]);

        static async Task<List<string?>> AftersAsync(TestChange change) => (await change.HostsAsync()).ConvertAll(host => (string?)host["after"]!["raw"]);
    }

    [Fact]
    public async Task A_written_host_awaits_a_restart_until_a_scan_sees_one()
    {
        var host = await rig.AddHostAsync();
        host.Services = [new RunningService("Spooler", host.StartedAt!.Value), new RunningService("BITS", host.StartedAt.Value)];
        var change = await (await rig.PlanAsync([host])).ApplyAsync();

        Assert.Equal(ChangeRig.Tidy.Text, (string?)(await rig.Desk.Author.GetAsync($"hosts/{host.Name}"))["path"]!["raw"]);
        await rig.ScanAsync(host);
        var record = await change.HostAsync();
        Assert.True((bool)record["restartPending"]!);
        Assert.Equal(["BITS", "Spooler"], record["staleServices"]!.AsArray().Select(name => (string?)name));

        await rig.ScanAsync(host.Restart(rig.Clock.GetUtcNow()));
        Assert.False((bool)(await change.HostAsync())["restartPending"]!);
    }
}
