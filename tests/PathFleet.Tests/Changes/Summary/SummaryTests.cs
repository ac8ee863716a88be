using System.Net;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Summary;

[Collection(SharedRig.Name)]
public sealed class SummaryTests(ChangeRig rig)
{
    private const string Stock = SimulatedHost.StockPath;

    [Fact]
    public async Task A_clean_up_has_a_row_for_each_removal_with_its_reason_hosts_and_tags()
    {
        SimulatedHost[] hosts = [.. await rig.AddHostsAsync(3, "sum-web"), .. await rig.AddHostsAsync(1, "sum-sql")];
        hosts[0].AppendPath(@"C:\Tools\tool.exe", "%PATH%");
        hosts[3].SetPath($@"{Stock};C:\Gone");

        var summary = await (await rig.PlanAsync(hosts)).GetAsync("/summary");

        Assert.Equal(("No command or DLL changes.", "harmless"), ($"{summary["headline"]}", $"{summary["risk"]}"));
        Assert.Equal(
            [
                @"remove|C:\Gone|Missing: the folder does not exist|4",
                "remove||Empty: the entry names nothing|3",
                @"remove|c:\tools\|Duplicate: another entry names the same folder|3",
                "remove|%PATH%|Self-reference: PATH cannot refer to itself|1",
                @"remove|C:\Tools\tool.exe|Not a folder: it names a file|1",
            ],
            summary["edits"].Rows("action", "entry", "reason", "hosts"));
        Assert.Equal("""{"sum-web":3,"sum-sql":1}""", summary["edits"]![0]!["tags"]!.ToJsonString());
        Assert.Empty(summary["commands"]!.AsArray());
    }

    [Fact]
    public async Task A_lost_command_and_the_missing_folder_behind_it_come_first_in_the_summary_and_the_export()
    {
        var hosts = await rig.AddHostsAsync(3);
        Array.ForEach(hosts, host => host.Install(@"C:\jdk11\bin", "jar.exe", "java.exe", "jli.dll"));
        hosts[2].AddFolder(@"C:\jdk21\bin", "jar.exe", "java.exe", "jli.dll");

        var change = await rig.PlanAsync(hosts, [.. ChangeDesk.CleanUp, new { kind = "replace", entry = @"C:\jdk11\bin", with = @"C:\jdk21\bin" }]);
        var summary = await change.GetAsync("/summary");

        const string headline = "java is no longer found on 2 hosts. Also lost: jar and jli.dll.";
        Assert.Equal((headline, "danger"), ($"{summary["headline"]}", $"{summary["risk"]}"));
        Assert.Equal(
            ["java|lost|2", "jar|lost|2", "jli.dll|lost|2", "java|redirected|1", "jar|redirected|1", "jli.dll|redirected|1"],
            summary["commands"].Rows("command", "kind", "hosts"));
        Assert.Equal(@"add|C:\jdk21\bin|danger|2", summary["edits"].Rows("action", "entry", "risk", "hosts")[0]);
        Assert.Equal($"Summary: {headline}", (await rig.Desk.Author.SendAsync(HttpMethod.Get, $"{change.Path}/export")).Text.Split("\r\n")[2]);
        Assert.Equal(headline, $"{(await change.GetAsync("/export?format=json"))["summary"]!["headline"]}");
    }

    [Fact]
    public async Task A_plan_that_changes_no_command_says_where_it_could_not_look()
    {
        var hosts = await rig.AddHostsAsync(2);
        hosts[0].AppendPath(@"\\files\apps");
        hosts[1].Failure = HostErrorKind.Unreachable;

        var summary = await (await rig.PlanAsync(hosts, [new { kind = "remove", entry = @"\\files\apps" }])).GetAsync("/summary");

        Assert.StartsWith("No command or DLL changes in the folders that could be read. On 1 host", $"{summary["headline"]}", StringComparison.Ordinal);
        Assert.Equal("caution", $"{summary["risk"]}");
        Assert.Collection(
            summary["warnings"].Rows("message"),
            warning => Assert.Contains(@"\\files\apps", warning, StringComparison.Ordinal),
            warning => Assert.Equal("1 host could not be read, and will not be written.", warning));
    }

    [Fact]
    public async Task A_long_plan_is_folded_to_a_screen_and_loses_no_entry()
    {
        var hosts = await rig.AddHostsAsync(20);
        string[] cache = [.. Enumerable.Range(100, 70).Select(run => $@"C:\agent\cache\{run}")];
        Array.ForEach(hosts[..2], host => host.AppendPath(cache));
        foreach (var (number, host) in hosts.Index())
        {
            host.AppendPath($@"C:\Dead{number}").Install($@"C:\Twice{number}").AppendPath($@"C:\Twice{number}\");
        }

        var edits = (await (await rig.PlanAsync(hosts)).GetAsync("/summary"))["edits"]!.AsArray();

        Assert.InRange(edits.Count, 5, 10);
        Assert.Contains(@"Remove 70 entries under C:\agent\cache on 2 hosts. Missing: the folder does not exist.", edits.Rows("message"));
        Assert.Equal(70 + 20 + 20 + 3, edits.Sum(row => row!["entries"]!.AsArray().Count));
    }

    [Fact]
    public async Task A_row_lists_its_hosts_and_can_be_left_out()
    {
        var hosts = await rig.AddHostsAsync(4);
        hosts[1].AppendPath(@"C:\Backup");
        hosts[3].AppendPath(@"C:\Backup", @"C:\Other");
        var change = await rig.PlanAsync(hosts);
        var row = (await change.GetAsync("/summary"))["edits"]!.AsArray().Single(edit => $"{edit!["entry"]}" == @"C:\Backup")!["id"]!.ToString();

        Assert.Equal([hosts[1].Name, hosts[3].Name], (await change.GetAsync($"/hosts?row={row}"))["items"].Rows("name"));
        Assert.Equal(HttpStatusCode.BadRequest, (await rig.Desk.Author.SendAsync(HttpMethod.Get, $"{change.Path}/hosts?row=typo")).Status);
        Assert.Equal(HttpStatusCode.BadRequest, await change.TryAsync("exclude", new { rows = new[] { row, "typo" } }));
        await (await rig.Desk.DraftAsync($"{change.Path}/exclude", new { rows = new[] { row } })).ApplyAsync();
        Assert.Equal([1, 0, 1, 0], hosts.Select(host => host.PathWrites()));
    }

    [Fact]
    public async Task A_draft_from_a_report_says_which_findings_it_leaves_out()
    {
        var hosts = await rig.AddHostsAsync(3);
        hosts[0].AppendPath(@"\\files\apps");
        hosts[1].AppendPath(@"\\files\apps");
        await (await rig.Service.ClientAsync()).PostAsync("waivers", new
        {
            rule = "missing-folder",
            host = hosts[2].Name,
            owner = "Web team",
            reason = "Comes back soon",
            expiresAt = rig.Clock.GetUtcNow().AddDays(30),
        });
        await rig.ScanAsync(hosts);

        var reply = await rig.Desk.Author.PostAsync("changes/from-findings", new { report = "invalid", hosts = hosts.Select(host => host.Name) });
        var change = rig.Desk.Open((long)reply["id"]!);

        Assert.Equal(["unchecked|2|2", "missing-folder|1|1"], reply["leftOut"].Rows("rule", "findings", "hosts"));
        Assert.Equal(reply["leftOut"]!.ToJsonString(), (await change.WaitForAsync("planned"))["leftOut"]!.ToJsonString());
        Assert.Contains("Left out: 1 missing-folder finding on 1 host. They are waived.", (await change.GetAsync("/summary"))["warnings"].Rows("message"));
    }

    [Fact]
    public async Task A_truncated_host_without_history_is_told_where_else_its_value_can_come_from()
    {
        var host = await rig.AddHostAsync();
        var folders = Enumerable.Range(0, 40).Select(number => $@"C:\Vendor {number:00} with a long name for its product").ToList();
        folders.ForEach(folder => host.AddFolder(folder));
        host.SetPath($"{Stock};{string.Join(';', folders)}"[..1024]);
        await rig.ScanAsync(host);

        var reply = await rig.Desk.Author.SendAsync(HttpMethod.Post, "changes/from-findings", new { rule = "truncated", hosts = new[] { host.Name } });

        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains("1 truncated finding on 1 host", reply.Detail, StringComparison.Ordinal);
        Assert.Contains("Restore from a backup on the host or from a .reg export", reply.Detail, StringComparison.Ordinal);
        Assert.DoesNotContain("scan", reply.Detail, StringComparison.OrdinalIgnoreCase);
    }
}
