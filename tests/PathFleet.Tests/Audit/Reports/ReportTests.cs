using System.Net;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Audit.Reports;

[Collection(typeof(OnMixedFleet))]
public sealed class ReportTests(MixedFleet fleet)
{
    [Theory]
    [InlineData("ordering", "app-1|shadowed-command")]
    [InlineData("length", "odd-long|length")]
    [InlineData("duplicates", "web-3|duplicate")]
    [InlineData("invalid", "web-3|missing-folder")]
    [InlineData("security", "app-2|writable-folder")]
    [InlineData("policy", "odd-pathext|pathext")]
    public async Task Each_report_has_its_own_findings_and_none_of_a_clean_host(string report, string finding)
    {
        var rows = await fleet.ListAsync($"reports/{report}", "host", "rule");

        Assert.Contains(finding, rows);
        Assert.DoesNotContain(rows, row => row.StartsWith("web-1|", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_reports_together_are_exactly_a_hosts_findings()
    {
        string[] fields = ["rule", "severity", "entry", "message"];
        var reported = new List<string>();
        foreach (var report in ScannedFleet.Lines((await fleet.Api.GetAsync("reports"))["reports"], "report"))
        {
            reported.AddRange(await fleet.ListAsync($"reports/{report}?host=WEB-3", fields));
        }

        Assert.Equal(3, reported.Count);
        Assert.Equal(ScannedFleet.Lines((await fleet.Api.GetAsync("hosts/web-3"))["findings"], fields).Order(), reported.Order());
    }

    [Theory]
    [InlineData(@"subject=C:\GONE", "app-1,web-3,web-4")]
    [InlineData(@"subject=C:\Gone&tag=WEB", "web-3,web-4")]
    [InlineData(@"subject=C:\Büro, Ost", "odd-text")]
    [InlineData("rule=missing-folder&host=web-5", "web-5")]
    [InlineData("q=B-&tag=web&rule=missing-folder", "web-3,web-4,web-5")]
    [InlineData("q=%25", "")]
    [InlineData("tag=app&host=web-5", "")]
    [InlineData("tag=app&severity=info", "app-3")]
    [InlineData("waived=true", "")]
    public async Task Filters_narrow_a_report_and_a_removed_host_is_in_none(string filter, string hosts) =>
        Assert.Equal(hosts, string.Join(',', await fleet.ListAsync($"reports/invalid?{filter}", "host")));

    [Fact]
    public async Task A_page_of_a_report_says_how_many_rows_there_are_in_all()
    {
        var page = await fleet.Api.GetAsync(@"reports/invalid?subject=C:\Gone&limit=1&offset=2");

        Assert.Equal(3, (int)page["total"]!);
        Assert.Equal(["web-4|true"], ScannedFleet.Lines(page["items"], "host", "stale"));
    }

    [Fact]
    public async Task Groups_join_spellings_and_count_a_host_once()
    {
        Assert.Equal(["missing-folder|2|2", "missing-folder|1|1"], await fleet.ListAsync("reports/invalid/groups?tag=web", "rule", "hosts", "findings"));
        Assert.Equal(["duplicate|1|2|remove-duplicates"], await fleet.ListAsync("reports/duplicates/groups?tag=web", "rule", "hosts", "findings", "fix"));
    }

    [Fact]
    public async Task The_overview_counts_hosts_and_findings_and_says_what_it_does_not_cover()
    {
        var (all, web) = (await fleet.Api.GetAsync("reports"), await fleet.Api.GetAsync("reports?tag=web"));

        Assert.Equal("""{"hosts":14,"read":13,"stale":1}""", all["coverage"]!.ToJsonString());
        Assert.Equal(
            ["ordering|0|0", "length|0|0", "duplicates|1|2", "invalid|3|3", "security|0|0", "policy|0|0"],
            ScannedFleet.Lines(web["reports"], "report", "hosts", "findings"));
        Assert.Equal("missing-folder|warning|3|true", ScannedFleet.Lines(web["reports"]![3]!["rules"], "rule", "severity", "hosts", "fixable")[0]);
    }

    [Theory]
    [InlineData("reports/nonsense", HttpStatusCode.NotFound, "duplicates")]
    [InlineData("reports/3", HttpStatusCode.NotFound, "duplicates")]
    [InlineData("reports/invalid?format=xlsx", HttpStatusCode.BadRequest, "json, csv")]
    [InlineData("reports/invalid?rule=nonsense&format=csv", HttpStatusCode.BadRequest, "missing-folder")]
    [InlineData("reports/invalid?rule=duplicate", HttpStatusCode.BadRequest, "duplicates report")]
    [InlineData("reports/invalid/groups?severity=grave", HttpStatusCode.BadRequest, "warning")]
    public async Task A_bad_request_is_told_what_would_do(string path, HttpStatusCode status, string hint)
    {
        var reply = await fleet.Api.SendAsync(HttpMethod.Get, path);

        Assert.Equal(status, reply.Status);
        Assert.Contains(hint, reply.Detail, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(@"/reports/invalid?tag=web&rule=missing-folder&subject=C:\Gone", "web-3,web-4")]
    [InlineData("/reports/invalid?q=-1&tag=app", "app-1")]
    [InlineData("/reports/invalid?host=web-5", "web-5")]
    [InlineData("/reports/duplicates?severity=warning", "odd-long,web-3")]
    public async Task A_button_drafts_a_change_for_exactly_the_hosts_shown(string page, string hosts) =>
        Assert.Equal(hosts, string.Join(',', ScannedFleet.Lines(await fleet.DraftAsync(page), "name").Order()));

    [Fact]
    public async Task A_viewer_is_offered_no_draft_and_refused_one()
    {
        using var browser = await fleet.SignInAsync(Role.Viewer);

        var page = await browser.GetAsync("/reports/invalid");

        Assert.Contains("Missing folder", page.Text, StringComparison.Ordinal);
        Assert.DoesNotContain("handler=Draft", page.Text, StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.Forbidden, (await browser.SubmitAsync("/reports/invalid?handler=Draft")).Status);
    }
}
