using System.Net;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Audit.Policies;
using PathFleet.Platform.Jobs;

namespace PathFleet.Tests.Audit.Policies;

[Collection(typeof(OnPolicyFleet))]
public sealed class WaiverTests(PolicyFleet fleet)
{
    private const string Rule = "missing-folder";
    private static readonly string[] HostAndSubject = ["host", "subject"];

    [Fact]
    public async Task A_waiver_hides_only_its_subject_on_its_hosts_until_it_is_revoked()
    {
        var waiver = await fleet.Api.PostAsync("waivers", new { rule = Rule, subject = @"c:\gone\", tag = "waive", owner = "ops", reason = "Mounted at night", expiresAt = "2999-01-01T00:00:00+02:00" });

        await fleet.ExpectAsync("reports/invalid?tag=waive", HostAndSubject, @"waive-1|C:\Lost");
        Assert.Equal([$"waive-1|{waiver["id"]}", $"waive-2|{waiver["id"]}"], await fleet.ListAsync("reports/invalid?tag=waive&waived=true", "host", "waiver"));
        Assert.Single(await fleet.ListAsync("reports/invalid?host=follow-2", HostAndSubject));
        Assert.Equal([$"{waiver["id"]}|active|2"], await fleet.ListAsync("waivers?host=waive-2", "id", "state", "findings"));
        Assert.Empty(await fleet.ListAsync("waivers?host=follow-2", "id"));

        (await fleet.Api.SendAsync(HttpMethod.Delete, $"waivers/{waiver["id"]}")).Success();

        await fleet.ExpectAsync("reports/invalid?tag=waive", HostAndSubject, @"waive-1|C:\Gone", @"waive-1|C:\Lost", @"waive-2|C:\Gone");
        Assert.Contains($"{waiver["id"]}|revoked|admin1", await fleet.ListAsync("waivers?ended=true", "id", "state", "revokedBy"));
        Assert.Equal(HttpStatusCode.Conflict, (await fleet.Api.SendAsync(HttpMethod.Delete, $"waivers/{waiver["id"]}")).Status);
    }

    [Fact]
    public async Task A_change_drafted_from_a_report_keeps_a_dead_entry_that_is_waived()
    {
        await fleet.Api.PostAsync("waivers", new { rule = Rule, subject = @"C:\Gone", tag = "keep", owner = "ops", reason = "Mounted at night", expiresAt = "2999-01-01T00:00:00Z" });
        await fleet.ExpectAsync("reports/invalid?tag=keep", HostAndSubject, @"keep-1|C:\Lost");

        var change = $"changes/{(await fleet.Api.PostAsync("changes/from-findings", new { report = "invalid", tags = new[] { "keep" } }))["id"]}";
        await fleet.Api.WaitForStateAsync(change, "planned");

        Assert.EndsWith(@"C:\Temp\setup;C:\Gone", (string?)Assert.Single((await fleet.Api.GetAsync($"{change}/hosts"))["items"]!.AsArray())!["after"]!["raw"]);
    }

    [Fact]
    public async Task Findings_come_back_by_themselves_when_a_waiver_expires()
    {
        var waiver = await fleet.Api.PostAsync("waivers", new { rule = Rule, host = "EXPIRE-1", owner = "ops", reason = "Being rebuilt", expiresAt = fleet.Clock.GetUtcNow().AddMinutes(10) });
        await fleet.ExpectAsync("reports/invalid?tag=expire", HostAndSubject, @"expire-2|C:\Gone");

        fleet.Clock.Shift += TimeSpan.FromMinutes(11);
        await fleet.Service.Services.GetRequiredService<Workers>().WakeAsync<Waivers>();

        await fleet.ExpectAsync("reports/invalid?host=expire-1", HostAndSubject, @"expire-1|C:\Gone", @"expire-1|C:\Lost");
        Assert.Contains($"{waiver["id"]}|expired", await fleet.ListAsync("waivers?ended=true", "id", "state"));
        Assert.Equal(["waiver.expired", "waiver.granted"], await fleet.ListAsync($"activity?action=waiver&subject={waiver["id"]}", "action"));
    }

    [Theory]
    [InlineData("rule", "nonsense", "not a rule")]
    [InlineData("owner", " ", "an owner")]
    [InlineData("reason", "", "a reason")]
    [InlineData("expiresAt", "2001-01-01T00:00:00Z", "future")]
    [InlineData("host", "nobody", "nobody")]
    [InlineData("host", "", "blank")]
    [InlineData("subject", "", "blank")]
    [InlineData("tag", "waive", "not both")]
    public async Task A_faulty_waiver_is_refused_and_never_widened(string field, string value, string cause)
    {
        var request = new Dictionary<string, string> { ["rule"] = Rule, ["host"] = "waive-1", ["owner"] = "ops", ["reason"] = "why", ["expiresAt"] = "2999-01-01T00:00:00Z", [field] = value };

        var reply = await fleet.Api.SendAsync(HttpMethod.Post, "waivers", request);

        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains(cause, reply.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_form_waives_until_the_end_of_the_last_day()
    {
        using var browser = await fleet.SignInAsync();

        var page = await browser.SubmitAsync(
            "/waivers?handler=Grant", ("rule", Rule), ("subject", @"C:\Lost"), ("host", "page-1"), ("tag", ""), ("owner", "ops"), ("reason", "<b>why</b>"), ("until", "2999-05-06"));

        await fleet.ExpectAsync("reports/invalid?host=page-1", HostAndSubject, @"page-1|C:\Gone");
        Assert.Contains("page-1|2999-05-06T23:59:59", string.Join('\n', await fleet.ListAsync("waivers", "host", "expiresAt")), StringComparison.Ordinal);
        Assert.Contains("&lt;b&gt;why", page.Html, StringComparison.Ordinal);
    }
}
