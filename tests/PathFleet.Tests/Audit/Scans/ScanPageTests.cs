using System.Net;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Audit.Scans;

public sealed class ScanPageTests(ScanRig fleet) : IClassFixture<ScanRig>
{
    [Fact]
    public async Task An_operator_starts_a_scan_and_sees_each_failure_with_its_remedy()
    {
        (await fleet.AddAsync(2, "paged"))[0].Failure = HostErrorKind.ServiceUnavailable;
        using var browser = await SignInAsync(Role.Operator);

        var scan = (await browser.SubmitAsync("/scans", ("tag", "paged"))).Address.AbsolutePath;
        await fleet.Api.WaitForStateAsync(scan[1..], "completed");

        Assert.Contains("Set the Remote Registry service", (await browser.GetAsync($"{scan}?state=failed")).Text);
        Assert.Contains("tag paged", (await browser.GetAsync("/scans")).Text);
    }

    [Fact]
    public async Task A_schedule_is_edited_in_its_form_which_keeps_a_refused_entry_and_a_viewer_cannot()
    {
        using var browser = await SignInAsync(Role.Operator);
        using var viewer = await SignInAsync(Role.Viewer);
        const string Save = "/schedules?edit=daily&handler=Save";

        var refused = await browser.SubmitAsync(Save, ("name", "daily"), ("cron", "at dawn"));
        await browser.SubmitAsync(Save, ("name", "nightly"), ("cron", "0 3 * * *"), ("enabled", "true"));

        Assert.Equal(HttpStatusCode.BadRequest, refused.Status);
        Assert.Contains("value=\"at dawn\"", refused.Html);
        Assert.Equal(HttpStatusCode.Forbidden, (await viewer.SubmitAsync("/schedules?name=nightly&handler=Delete")).Status);
        Assert.Equal(["0 3 * * *"], (await fleet.ItemsAsync("schedules")).Each("cron"));
    }

    [Fact]
    public async Task An_alarm_shows_a_hosts_markup_as_text_and_is_acknowledged_on_its_page()
    {
        var host = await fleet.AddAsync();
        await fleet.ScanAsync(host.AppendPath(@"C:\<b>bold</b>"));
        await fleet.WriteAsync(host, Remote.Demo.SimulatedHost.StockPath);
        await fleet.ScanAsync(host.AppendPath(@"C:\<b>bold</b>"));
        using var browser = await SignInAsync(Role.Operator);

        Assert.Contains("&lt;b&gt;bold", (await browser.GetAsync("/alarms")).Html);
        var after = await browser.SubmitAsync("/alarms", ("id", $"{(await fleet.ItemsAsync("alarms"))[0]["id"]}"), ("note", "Seen to"));

        Assert.Contains("No open alarms", after.Text);
        Assert.Contains("Seen to", (await browser.GetAsync("/alarms?acknowledged=true")).Text);
    }

    private async Task<FormClient> SignInAsync(Role role)
    {
        var browser = new FormClient(fleet.Service.Address);
        await browser.GetAsync($"{await fleet.Service.SignInLinkAsync(role)}");
        return browser;
    }
}
