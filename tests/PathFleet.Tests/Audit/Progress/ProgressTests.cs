using System.Net;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Findings;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Audit.Progress;

/// <summary>Each test has hosts under a tag of its own, and only ever puts the clock forward.</summary>
public sealed class ProgressTests(ChangeRig rig) : IClassFixture<ChangeRig>
{
    private const string Markup = "=1+1 <b>bold</b>";
    private const string Sid = "S-1-5-21-1-2-3-1001";

    private static readonly string[] Counts = ["openAtStart", "opened", "fixed", "fixedByChanges", "waived", "withdrawn", "open"];

    private ApiClient Api => rig.Desk.Author;

    [Fact]
    public async Task A_period_says_what_opened_and_closed_in_it_and_who_approved()
    {
        var hosts = await rig.AddHostsAsync(5, "story");
        var outsider = await rig.AddHostAsync();
        var began = Now();
        await rig.ScanAsync([.. hosts[..4], outsider]);
        var firstDays = Advance(days: 2);
        await rig.ScanAsync(hosts[1].SetPath(ChangeRig.Tidy.Text));
        Advance(days: 3);
        var request = new { title = Markup, hosts = new[] { hosts[0].Name, hosts[2].Name, outsider.Name }, fixes = ChangeDesk.CleanUp };
        var change = await (await rig.Desk.DraftAsync("changes", request)).ApplyAsync();
        await rig.ScanAsync(hosts[1].AppendPath(@"C:\Gone"));
        await WaiveAsync(hosts[3], "duplicate");

        var early = await Api.GetAsync($"progress?tag=story&from={began}&to={firstDays}");
        var later = await Wait.UntilAsync(() => Api.GetAsync($"progress?tag=story&from={firstDays}"), report => (int)report["waived"]! > 0);

        Assert.Equal("0 12 0 0 0 0 12", Figures(early));
        Assert.Equal((0, 0), (early["changes"]!.AsArray().Count, early["waivers"]!.AsArray().Count));
        Assert.All(early["findings"]!["items"]!.AsArray(), finding => Assert.Null(finding!["ending"]));
        Assert.Equal("12 1 9 6 1 0 3", Figures(later));
        Assert.Equal("4 1 3 2 0 0 2", Figures(later["rules"]!.AsArray().Single(rule => (string?)rule!["rule"] == "missing-folder")!));
        Assert.Equal(5 * 24, (int)later["medianHoursToFix"]!);
        Assert.Equal("5 3 1 1", Figures(later["coverage"]!, ["hosts", "read", "readEarlier", "neverRead"]));
        var applied = Assert.Single(later["changes"]!.AsArray())!;
        Assert.Equal($"{change.Id} {(await change.GetAsync())["author"]} 2", Figures(applied, ["id", "author", "written"]));
        Assert.StartsWith("approver", (string?)applied["approvedBy"]);
        Assert.Equal(hosts[3].Name, (string?)Assert.Single(later["waivers"]!.AsArray())!["host"]);

        var rows = (await TextAsync($"progress?tag=story&from={firstDays}&format=csv")).TrimEnd().Split("\r\n")[1..];
        Assert.Equal((13, 9), (rows.Length, rows.Count(row => row.Contains(",fixed,", StringComparison.Ordinal))));
        Assert.Contains($",'{Markup},", await TextAsync($"progress?tag=story&from={firstDays}&format=csv&table=changes"));
        var html = await TextAsync($"progress?tag=story&from={firstDays}&format=html");
        Assert.Contains("&lt;b&gt;bold", html);
        Assert.DoesNotMatch("<b>|<script|<link|src=|href=", html);

        await change.RollBackAsync();
        var undone = await Api.GetAsync($"progress?tag=story&from={firstDays}");
        Assert.Equal("0 2", Figures(undone["changes"]![0]!, ["written", "rolledBack"]));
        Assert.Equal(9, (int)undone["open"]!);
    }

    [Fact]
    public async Task What_can_no_longer_be_seen_is_not_counted_as_fixed()
    {
        var hosts = await rig.AddHostsAsync(3, "unseen");
        hosts[0].SetPath($@"{SimulatedHost.StockPath};C:\Vendor\Gone").AddFolder(@"C:\Vendor");
        hosts[1].SetPath(ChangeRig.Tidy.Text).AddUser(Sid, "kim", ChangeRig.Tools);
        await rig.ScanAsync(hosts);

        hosts[2].Failure = HostErrorKind.Unreachable;
        await rig.ScanAsync(hosts[0].Hide(@"C:\Vendor"), hosts[1].LogOff(Sid), hosts[2]);

        Assert.Equal("0 6 0 0 0 2 4", Figures(await Api.GetAsync("progress?tag=unseen")));
    }

    [Fact]
    public async Task A_wipe_fixes_nothing()
    {
        var host = (await rig.AddHostsAsync(1, "wiped"))[0];
        await rig.ScanAsync(host);

        await rig.ScanAsync(host.SetPath(ChangeRig.Tools));

        Assert.Equal("0 3", Figures(await Api.GetAsync("progress?tag=wiped"), ["fixed", "withdrawn"]));
    }

    [Fact]
    public async Task Findings_from_before_an_upgrade_are_dated_by_their_snapshot()
    {
        var host = (await rig.AddHostsAsync(1, "upgraded"))[0];
        await rig.ScanAsync(host);
        var upgrade = Advance(days: 3);
        await rig.Service.UseAsync(async (FleetDbContext db) =>
        {
            var id = await db.Hosts.Where(row => row.Name == host.Name).Select(row => row.Id).SingleAsync();
            await db.FindingSpans.Where(span => span.HostId == id).ExecuteDeleteAsync();
            return await db.HostStates.Where(state => state.HostId == id)
                .ExecuteUpdateAsync(state => state.SetProperty(row => row.StandardHash, Guid.Empty));
        });

        await rig.Service.UseAsync(async (Reauditor reauditor) =>
        {
            await reauditor.WorkAsync(CancellationToken.None);
            return true;
        });

        Assert.Equal("3 0 0 0 0 0 3", Figures(await Api.GetAsync($"progress?tag=upgraded&from={upgrade}")));
    }

    [Fact]
    public async Task Hosts_and_activity_are_exported_as_filtered()
    {
        var hosts = await rig.AddHostsAsync(3, "exported");
        var began = Advance(days: 1);
        await rig.ScanAsync(hosts[..2]);

        var listed = (await TextAsync("hosts?tag=exported&sort=-name&limit=1&format=csv")).TrimEnd().Split("\r\n");
        var done = (await TextAsync($"activity?action=scan&from={began}&format=csv")).TrimEnd().Split("\r\n");

        var warnings = Array.IndexOf(listed[0].Split(','), "warnings");
        Assert.Equal(hosts.Reverse().Select(host => host.Name), listed[1..].Select(row => row.Split(',')[0]));
        Assert.Equal(["", "3", "3"], listed[1..].Select(row => row.Split(',')[warnings]));
        Assert.Contains(",scan.started,", Assert.Single(done[1..]));
    }

    [Theory]
    [InlineData("progress?from=03/04/2026", "not a valid from")]
    [InlineData("progress?to=9999-12-31", "not a valid to")]
    [InlineData("progress?from=2026-03-02&to=2026-03-01", "before to")]
    [InlineData("progress?from=8000-01-01", "future")]
    [InlineData("progress?tag=nowhere&format=csv", "No host has the tag")]
    [InlineData("progress?format=pdf", "json, csv, html")]
    [InlineData("hosts?rule=nothing&format=csv", "not a rule")]
    public async Task A_bad_question_is_refused_with_its_cause(string path, string cause)
    {
        var reply = await Api.SendAsync(HttpMethod.Get, path);

        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains(cause, reply.Detail);
    }

    private static string Figures(JsonNode row, string[]? names = null) => string.Join(' ', (names ?? Counts).Select(name => row[name]));

    private string Now() => $"{rig.Clock.GetUtcNow().UtcDateTime:O}";

    private string Advance(int days)
    {
        rig.Clock.Shift += TimeSpan.FromDays(days);
        return Now();
    }

    private async Task<string> TextAsync(string path) => (await Api.SendAsync(HttpMethod.Get, path)).Text;

    private async Task WaiveAsync(SimulatedHost host, string rule)
    {
        var admin = await rig.Service.ClientAsync();
        var expiresAt = rig.Clock.GetUtcNow().AddDays(60);
        await admin.PostAsync("waivers", new { rule, host = host.Name, owner = "Platform", reason = Markup, expiresAt });
    }
}
