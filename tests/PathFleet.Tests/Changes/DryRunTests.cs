using System.Net;
using System.Text.Json.Nodes;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class DryRunTests(ChangeRig rig)
{
    [Fact]
    public async Task A_dry_run_gives_each_hosts_exact_values_and_writes_nothing()
    {
        var hosts = await rig.AddHostsAsync(4);
        hosts[1].Path = ChangeRig.Tidy;
        hosts[2].SetPath(@"C:\Gone");
        hosts[3].Failure = HostErrorKind.Unreachable;

        var change = await rig.PlanAsync(hosts);

        var plans = await change.HostsAsync();
        Assert.Equal("pending unchanged refused unreachable", await change.StatesAsync());
        Assert.Equal((ChangeRig.Untidy.Text, ChangeRig.Tidy.Text, "REG_EXPAND_SZ"), ((string?)plans[0]["before"]!["raw"], (string?)plans[0]["after"]!["raw"], (string?)plans[0]["after"]!["type"]));
        Assert.True(JsonNode.DeepEquals(plans[1]["before"], plans[1]["after"]));
        Assert.Contains("empty", (string?)plans[2]["reason"]);
        Assert.Null(plans[3]["before"]);
        Assert.Equal(1, (int)(await change.GetAsync())["counts"]!["refused"]!);
        Assert.All(hosts, host => Assert.Empty(host.Writes));
    }

    [Theory]
    [InlineData("""{"title":"x","fixes":[{"kind":"reorder"}]}""", "Nothing is selected")]
    [InlineData("""{"title":"x","all":true,"fixes":[]}""", "at least one fix")]
    [InlineData("""{"title":"x","all":true,"fixes":[null]}""", "no kind")]
    [InlineData("""{"title":" ","all":true,"fixes":[{"kind":"reorder"}]}""", "title")]
    [InlineData("""{"title":"x","all":true,"tag":"web","fixes":[{"kind":"reorder"}]}""", "tag")]
    [InlineData("""{"title":"x","all":true,"fixes":[{"kind":"undo"}]}""", "not a kind of fix")]
    [InlineData("""{"title":"x","all":true,"sid":"S-1-5-21-1-2-3-1001","fixes":[{"kind":"reorder"}]}""", "user-path")]
    [InlineData("""{"title":"x","all":true,"fixes":[{"kind":"restore","snapshot":987654}]}""", "no snapshot")]
    [InlineData("""{"title":"x","all":true,"fixes":[{"kind":"restore","value":"Windows Registry Editor Version 5.00\r\n"}]}""", "cannot be read")]
    [InlineData("""{"title":"x","all":true,"fixes":[{"kind":"reorder"}],"rollout":{"waves":["0"]}}""", "waves")]
    [InlineData("""{"title":"x","all":true,"fixes":[{"kind":"reorder"}],"rollout":{"waves":["101%"]}}""", "waves")]
    [InlineData("""{"title":"x","all":true,"fixes":[{"kind":"reorder"}],"rollout":{"waves":[null]}}""", "waves")]
    [InlineData("""{"title":"x","all":true,"fixes":[{"kind":"reorder"}],"rollout":{"maxFailures":-1}}""", "maxFailures")]
    [InlineData("""{"title":"x","all":true,"fixes":[{"kind":"reorder"}],"rollout":{"window":{"start":"25:00","end":"1:00"}}}""", "window")]
    [InlineData("""{"title":"x","all":true,"fixes":[{"kind":"reorder"}],"rollout":{"window":{"start":"22:00","end":"1:00","timeZone":"Mars"}}}""", "Mars")]
    public async Task A_bad_request_is_refused_with_its_cause(string request, string cause)
    {
        await rig.AddHostAsync();

        var reply = await rig.Desk.Author.SendAsync(HttpMethod.Post, "changes", request);

        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains(cause, reply.Detail);
    }

    [Fact]
    public async Task Hosts_are_grouped_by_their_edit_with_command_changes_first()
    {
        var hosts = await rig.AddHostsAsync(5);
        hosts[1].Install(@"C:\Other", "other.exe");
        hosts[4].AddFolder(@"C:\Git", "find.exe").SetPath($@"C:\Git;{SimulatedHost.StockPath}");

        var change = await rig.PlanAsync(hosts, [.. ChangeDesk.CleanUp, new { kind = "reorder" }]);

        var groups = (await change.GetAsync("/groups"))["items"]!.AsArray();
        Assert.Equal([1, 4], groups.Select(group => (int)group!["hosts"]!));
        var find = Assert.Single(groups[0]!["commandChanges"]!.AsArray())!;
        Assert.Equal(("find", @"C:\Git\find.exe"), ((string?)find["command"], (string?)find["before"]));
        Assert.Equal(["", @"C:\Gone", @"c:\tools\"], groups[1]!["removed"]!.AsArray().Select(entry => (string?)entry));
        Assert.Equal(4, (int)(await change.GetAsync($"/hosts?group={groups[1]!["id"]}"))["total"]!);
        Assert.Equal(1, (int)(await change.GetAsync())["hostsWithCommandChanges"]!);
    }

    [Fact]
    public async Task Leaving_out_a_group_and_a_host_makes_a_new_plan_that_needs_its_own_approval()
    {
        var hosts = await rig.AddHostsAsync(4);
        hosts[0].AppendPath(@"C:\AlsoGone");
        var old = await rig.PlanAsync(hosts);
        await old.ApproveAsync();
        var group = (string?)(await old.HostsAsync())[0]["group"];
        Assert.Equal(HttpStatusCode.BadRequest, await old.TryAsync("exclude", new { hosts = new[] { "typo.test" } }));

        var change = await rig.Desk.DraftAsync($"{old.Path}/exclude", new { groups = new[] { group }, hosts = new[] { hosts[2].Name.ToUpperInvariant() } });

        Assert.Equal(change.Id, (long)(await old.WaitForAsync("cancelled"))["replacedById"]!);
        Assert.Equal(HttpStatusCode.Conflict, await old.TryAsync("apply"));
        Assert.Equal(HttpStatusCode.Conflict, await change.TryAsync("apply"));
        Assert.Equal(HttpStatusCode.Conflict, (await rig.Desk.Approver.SendAsync(HttpMethod.Post, $"{change.Path}/approve", new { digest = await old.DigestAsync() })).Status);
        await change.ApplyAsync();
        Assert.Equal([0, 1, 0, 1], hosts.Select(host => host.PathWrites()));
    }

    [Fact]
    public async Task A_plan_is_exported_for_a_ticket_and_a_hosts_text_stays_text()
    {
        var hosts = await rig.AddHostsAsync(2);
        hosts[1].AppendPath("C:\\a\nDigest:   forged", "=cmd|x");
        var change = await rig.PlanAsync(hosts, [new { kind = "remove", pattern = "*forged" }, .. ChangeDesk.CleanUp]);
        var viewer = await rig.Service.ClientAsync(Role.Viewer);

        var text = (await viewer.SendAsync(HttpMethod.Get, $"{change.Path}/export")).Text;
        var csv = (await viewer.SendAsync(HttpMethod.Get, $"{change.Path}/export?format=csv")).Text;
        var json = await viewer.GetAsync($"{change.Path}/export?format=json");

        Assert.Equal($"Digest:   {await change.DigestAsync()}\r", Assert.Single(text.Split('\n'), line => line.StartsWith("Digest:", StringComparison.Ordinal)));
        Assert.Contains(@"Remove  [C:\a<U+000A>Digest:   forged]", text);
        Assert.Contains($"  {hosts[0].Name}: pending", text);
        Assert.Contains(";'=cmd|x", csv);
        Assert.Equal(hosts[1].Path!.Text, (string?)json["hosts"]![1]!["before"]!["raw"]);
    }
}
