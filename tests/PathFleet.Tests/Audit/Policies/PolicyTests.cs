using System.Net;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Audit.Policies;

[Collection(typeof(OnPolicyFleet))]
public sealed class PolicyTests(PolicyFleet fleet)
{
    private static readonly string[] HostAndRule = ["host", "rule"];

    [Fact]
    public async Task Findings_follow_a_policy_on_its_tag_without_a_scan()
    {
        var logons = fleet.Hosts["follow-1"].Logons;

        await fleet.Api.PostAsync("policies", new { name = "Follow", tags = new[] { "FOLLOW" }, required = new[] { @"C:\Agent" }, forbidden = new[] { @"C:\Temp\*" } });
        await fleet.ExpectAsync("reports/policy?tag=follow", HostAndRule, "follow-1|forbidden-entry", "follow-2|required-entry");
        Assert.Empty(await fleet.ListAsync("reports/policy?tag=waive", HostAndRule));

        await PutAsync("follow", new { tags = new[] { "follow" }, pinned = new[] { @"C:\Agent" } });
        await fleet.ExpectAsync("reports/policy?tag=follow", HostAndRule, "follow-1|policy-order");

        (await fleet.Api.SendAsync(HttpMethod.Delete, "policies/follow")).Success();
        await fleet.ExpectAsync("reports/policy?tag=follow", HostAndRule);
        Assert.Equal(logons, fleet.Hosts["follow-1"].Logons);
        Assert.Equal(["policy.deleted", "policy.updated", "policy.created"], await fleet.ListAsync("activity?action=policy&subject=follow", "action"));
    }

    [Fact]
    public async Task The_strictest_of_two_policies_holds_and_a_new_tag_brings_its_policy()
    {
        await PutAsync("lenient", new { tags = new[] { "merge" }, severities = new Dictionary<string, string> { ["missing-folder"] = "off" } });
        await PutAsync("strict", new { tags = new[] { "strict" }, limits = new { warning = 100 }, severities = new Dictionary<string, string> { ["missing-folder"] = "error" } });
        await fleet.ExpectAsync("reports/invalid?tag=merge", HostAndRule);

        await fleet.Api.PostAsync("hosts/tag", new { hosts = new[] { "merge-2" }, add = new[] { "strict" } });

        await fleet.ExpectAsync("reports/invalid?tag=merge", ["host", "severity"], "merge-2|error");
        Assert.Equal(["merge-2|warning"], await fleet.ListAsync("reports/length?tag=merge", "host", "severity"));
        Assert.Equal("""["lenient","strict"]""", (await fleet.Api.GetAsync("hosts/merge-2/policy"))["policies"]!.ToJsonString());
    }

    [Theory]
    [InlineData("""{"required":["C:\\A"]}""", "name")]
    [InlineData("""{"name":"x","requierd":["C:\\A"]}""", "requierd")]
    [InlineData("""{"name":"x","required":["C:\\A"],"forbidden":["c:\\a\\"]}""", "both required and forbidden")]
    [InlineData("""{"name":"x","forbidden":["C:\\*"]}""", "Windows's own")]
    [InlineData("""{"name":"x","required":[null]}""", "required")]
    [InlineData("""{"name":"x","tags":[""]}""", "tag")]
    [InlineData("""{"name":"x","limits":{"error":0}}""", "above 0")]
    [InlineData("""{"name":"x","severities":{"duplicate":"grave"}}""", "duplicate")]
    public async Task A_faulty_policy_is_refused_with_the_cause(string body, string cause)
    {
        var reply = await fleet.Api.SendAsync(HttpMethod.Post, "policies", body);

        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains(cause, reply.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Only_an_admin_sets_policy_and_a_name_is_used_once()
    {
        var (approver, policy) = (await fleet.Service.ClientAsync(Role.Approver), new { name = "once", tags = new[] { "nobody" } });

        Assert.Equal(HttpStatusCode.Forbidden, (await approver.SendAsync(HttpMethod.Post, "policies", policy)).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await approver.SendAsync(HttpMethod.Post, "waivers", new { })).Status);
        Assert.Equal(HttpStatusCode.Created, (await fleet.Api.SendAsync(HttpMethod.Post, "policies", policy)).Status);
        Assert.Equal(HttpStatusCode.Conflict, (await fleet.Api.SendAsync(HttpMethod.Post, "policies", policy)).Status);
    }

    [Fact]
    public async Task The_form_saves_every_part_and_keeps_what_was_typed_when_refused()
    {
        using var browser = await fleet.SignInAsync();
        (string, string)[] fields =
        [
            ("policy.name", "typed in"), ("policy.tags", "form, other"), ("policy.required", "C:\\Agent\r\n\r\n C:\\More \r\n"), ("policy.tiers", "program-files"),
            ("policy.info", ""), ("policy.warning", "1500"), ("policy.severities[duplicate]", "error"), ("policy.severities[length]", ""),
        ];

        var refused = await browser.SubmitAsync("/policies/edit", [.. fields, ("policy.forbidden", @"C:\More")]);
        await browser.SubmitAsync("/policies/edit", fields);

        Assert.Equal(HttpStatusCode.BadRequest, refused.Status);
        Assert.Contains("form, other", refused.Text, StringComparison.Ordinal);
        var saved = await fleet.Api.GetAsync("policies/typed in");
        Assert.Equal(
            """["form","other"] ["C:\\Agent","C:\\More"] ["program-files"] {"info":1024,"warning":1500,"error":4095} {"duplicate":"error"} 2""",
            string.Join(' ', ((string[])["tags", "required", "tiers", "limits", "severities", "hosts"]).Select(field => saved[field]!.ToJsonString())));
        Assert.Contains("C:\\Agent\nC:\\More", (await browser.GetAsync("/policies/edit/typed in")).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task One_button_drafts_the_change_that_brings_hosts_into_line()
    {
        await PutAsync("draft", new { tags = new[] { "draft" }, required = new[] { @"C:\Agent" }, forbidden = new[] { @"C:\Temp\*" } });

        var hosts = await fleet.DraftAsync("/policies?name=draft");

        Assert.Equal(
            [@";C:\Agent;C:\Gone;C:\Lost", @";C:\Gone;C:\Agent"],
            hosts.Select(host => $"{host!["after"]!["raw"]}"[SimulatedHost.StockPath.Length..]).Order());
    }

    private async Task PutAsync(string name, object policy) => (await fleet.Api.SendAsync(HttpMethod.Put, $"policies/{name}", policy)).Success();
}
