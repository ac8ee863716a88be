using System.Net;
using PathFleet.Core.Security;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

public sealed class PermissionChangeTests(ChangeRig rig) : IClassFixture<ChangeRig>
{
    private const string Tools = ChangeRig.Tools;
    private const string Open = "O:BAD:(A;OICI;0x1f01ff;;;BA)(A;OICI;0x1f01ff;;;SY)(A;OICI;0x1301bf;;;AU)";
    private const string OpenFile = "O:BAD:(A;ID;0x1f01ff;;;BA)(A;ID;0x1f01ff;;;SY)(A;ID;0x1301bf;;;AU)";
    private const string Edited = "O:BAD:P(A;;0x1f01ff;;;BA)";

    private static readonly string[] Tree = [Tools, $@"{Tools}\a.dll", $@"{Tools}\tool.exe", $@"{Tools}\z.dll"];

    [Theory]
    [InlineData("edited", "tool.exe have been edited")]
    [InlineData("added", "Files have come or gone")]
    [InlineData("deleted", "tool.exe is gone")]
    [InlineData("above", "in the folder or above it")]
    public async Task Any_difference_from_the_dry_run_is_a_conflict_and_nothing_is_written(string difference, string reason)
    {
        var host = await OpenHostAsync();
        var change = await PlanAsync(host);
        _ = difference switch
        {
            "edited" => host.SetPermissions(Tree[2], Edited),
            "added" => host.AddFolder(Tools, "new.dll"),
            "deleted" => host.Delete(Tree[2]),
            _ => host.SetPermissions(@"C:\", Open),
        };

        await change.ApplyAsync();

        Assert.Equal("conflict", await change.StatesAsync());
        Assert.Contains(reason, (string?)(await change.HostAsync())["reason"]);
        Assert.Empty(host.Writes);
    }

    [Fact]
    public async Task Without_a_backup_no_descriptor_is_touched()
    {
        var host = await OpenHostAsync();
        var change = await PlanAsync(host);
        host.AddKey(KeyPath.Backups.Child("Permissions"), denied: true);

        await change.ApplyAsync();

        Assert.Equal("failed", await change.StatesAsync());
        Assert.Empty(host.Writes);
    }

    [Fact]
    public async Task A_descriptor_that_is_stored_wrongly_is_put_back_with_all_the_others()
    {
        var host = await OpenHostAsync();
        var before = Descriptors(host);
        var change = await PlanAsync(host);
        var isStruck = false;
        rig.Fleet.Taps[host.Name] = (call, proceed) =>
        {
            if (call.Step?.Path == Tree[2] && !isStruck)
            {
                (isStruck, call.Step) = (true, call.Step with { After = FileAcl.Parse(Edited) });
            }

            return proceed();
        };

        await change.ApplyAsync();

        Assert.Equal("failed", await change.StatesAsync());
        Assert.Contains(
            "did not read back as written. What had been written has been undone.", (string?)(await change.HostAsync())["reason"]);
        Assert.Equal(before, Descriptors(host));
    }

    [Fact]
    public async Task A_file_that_is_planted_during_the_write_is_named()
    {
        var host = await OpenHostAsync();
        var change = await PlanAsync(host);
        rig.Fleet.Taps[host.Name] = (call, proceed) =>
        {
            if (call.Step?.Path == Tools)
            {
                host.AddFolder(Tools, "late.dll").SetPermissions($@"{Tools}\late.dll", OpenFile);
            }

            return proceed();
        };

        await change.ApplyAsync();

        Assert.Contains(@"can still be written, such as C:\Tools\late.dll", (string?)(await change.HostAsync())["reason"]);
        Assert.Contains("late.dll", await FindingAsync(host));
    }

    [Fact]
    public async Task A_rollback_leaves_a_later_edit_alone_and_an_undo_takes_back_the_rest()
    {
        var host = await OpenHostAsync();
        var before = Descriptors(host);
        var change = await (await PlanAsync(host)).ApplyAsync();
        Assert.Null((await rig.Desk.Author.GetAsync($"hosts/{host.Name}"))["restartPendingSince"]);
        var closed = Descriptors(host.SetPermissions(Tree[2], Edited));

        await change.RollBackAsync();
        Assert.Equal("conflict", await change.StatesAsync());
        Assert.Equal(closed, Descriptors(host));

        var undo = await (await rig.Desk.DraftAsync($"{change.Path}/undo")).ApplyAsync();
        Assert.Contains("Authenticated Users gains", (await undo.GetAsync("/summary")).ToJsonString());
        Assert.Equal([before[0], before[1], Edited, before[3]], Descriptors(host));
        Assert.Equal($"opened change {undo.Id}", (await EventsAsync(host))[0]);
    }

    [Fact]
    public async Task The_timeline_tells_drift_from_a_change_even_when_the_host_could_not_be_read_after_the_write()
    {
        var host = await rig.AddHostAsync();
        await rig.ScanAsync(host);
        await rig.ScanAsync(host.SetPermissions(Tools, Open));
        var change = await PlanAsync(host);
        var isWritten = false;
        rig.Fleet.Taps[host.Name] = async (call, proceed) =>
        {
            await (isWritten ? throw new HostException(HostErrorKind.Unreachable, "Gone.") : proceed());
            isWritten = call.Step is not null;
        };
        await change.ApplyAsync();
        Assert.Equal("applied", await change.StatesAsync());
        rig.Fleet.Taps.TryRemove(host.Name, out _);

        await rig.ScanAsync(host);
        await rig.ScanAsync(host.SetPermissions(Tools, Open));
        await rig.ScanAsync(host.SetPermissions(Tools, Edited));

        Assert.Equal(["closed drift ", "opened drift ", $"closed change {change.Id}", "opened drift "], await EventsAsync(host));
    }

    [Fact]
    public async Task A_programs_permissions_are_read_again_on_demand_and_after_the_interval_but_not_at_every_scan()
    {
        await using var own = await ChangeRig.StartAsync();
        var host = await own.AddHostAsync();
        await own.ScanAsync(host);

        await own.ScanAsync(host.SetPermissions(Tree[2], OpenFile));
        Assert.Null(await FindingAsync(host, own));

        await own.Desk.Author.ScanAsync(new { all = true, full = true });
        Assert.Contains("Authenticated Users can change tool.exe", await FindingAsync(host, own));

        await own.ScanAsync(host.SetPermissions(Tree[2], Edited));
        Assert.NotNull(await FindingAsync(host, own));

        own.Clock.Shift += TimeSpan.FromDays(7);
        await own.ScanAsync(host);
        Assert.Null(await FindingAsync(host, own));
    }

    [Fact]
    public async Task A_cause_is_listed_and_drafted_and_the_export_has_the_commands()
    {
        var host = (await rig.AddHostsAsync(1, "causes"))[0].Install(@"C:\Jobs").Install(@"C:\Other");
        host.SetAcl(@"C:\", SimulatedAcls.UsersCanAddFolders)
            .SetAcl(Tools, SimulatedAcls.UsersCanAddFiles)
            .SetAcl(@"C:\Jobs", SimulatedAcls.UsersCanAddFiles);
        await rig.ScanAsync(host.SetPermissions(@"C:\Other", Open));

        var causes = (await rig.Desk.Author.GetAsync("reports/security/causes?tag=causes"))["items"]!.AsArray();
        Assert.Equal([@"C:\ 2", @"C:\Other 1"], causes.Select(cause => $"{cause!["cause"]} {cause["findings"]}"));
        var change = await rig.Desk.DraftAsync(
            "changes/from-findings", new { rule = "writable-folder", cause = @"C:\", hosts = new[] { host.Name } });

        var edits = (await change.GetAsync("/summary"))["edits"]!.AsArray();
        Assert.Equal([@"secure C:\Jobs", @"secure C:\Tools"], edits.Select(edit => $"{edit!["action"]} {edit["entry"]}"));
        var ticket = (await rig.Desk.Author.SendAsync(HttpMethod.Get, $"{change.Path}/export")).Text;
        Assert.Contains(@"Users loses in C:\Jobs and C:\Tools: create files, create folders.", ticket);
        Assert.Contains(@"icacls 'C:\Jobs' /inheritance:d /L", ticket);
    }

    [Theory]
    [InlineData("machine-path", "secure-folder", null)]
    [InlineData("folder-permissions", "remove", null)]
    [InlineData("folder-permissions", "secure-folder", "S-1-5-18")]
    [InlineData("folder-permissions", "secure-folder", @"BUILTIN\Administrators")]
    [InlineData("folder-permissions", "secure-folder", " ")]
    public async Task A_request_that_mixes_scopes_or_names_an_administrator_is_refused(string scope, string kind, string? also)
    {
        var fix = new { kind, entry = Tools, also = also is null ? null : new[] { also } };
        var request = new { title = "Close", hosts = new[] { (await rig.AddHostAsync()).Name }, scope, fixes = new[] { fix } };

        Assert.Equal(HttpStatusCode.BadRequest, (await rig.Desk.Author.SendAsync(HttpMethod.Post, "changes", request)).Status);
    }

    private static string[] Descriptors(SimulatedHost host) => [.. Tree.Select(path => host.PermissionsOf(path)!.Sddl)];

    private async Task<SimulatedHost> OpenHostAsync() =>
        Tree.Aggregate((await rig.AddHostAsync()).AddFolder(Tools, "a.dll", "z.dll"), (host, path) => host.SetPermissions(path, path == Tools ? Open : OpenFile));

    private Task<TestChange> PlanAsync(SimulatedHost host) => rig.Desk.DraftAsync("changes", new
    {
        title = "Close",
        hosts = new[] { host.Name },
        scope = "folder-permissions",
        fixes = new[] { new { kind = "secure-folder", entry = Tools } },
        rollout = ChangeDesk.AllAtOnce,
    });

    private async Task<string?> FindingAsync(SimulatedHost host, ChangeRig? on = null) =>
        (string?)(await (on ?? rig).Desk.Author.GetAsync($"hosts/{host.Name}"))["findings"]!.AsArray()
            .SingleOrDefault(finding => (string?)finding!["rule"] == "writable-folder")?["message"];

    private async Task<string[]> EventsAsync(SimulatedHost host) =>
    [
        .. (await rig.Desk.Author.GetAsync($"hosts/{host.Name}/timeline"))["writableFolders"]!.AsArray()
            .Select(item => $"{item!["turn"]} {item["cause"]} {item["changeId"]}"),
    ];
}
