using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

public sealed class ChangePageTests(Chromium chromium, SimulatedInstall install)
{
    private static readonly string Stock = SimulatedHost.StockPath.TrimEnd(';');

    [Fact]
    public async Task The_draft_page_sends_its_fixes_in_the_order_shown_and_keeps_them_when_refused()
    {
        await install.AddAsync("drafted", 1, (_, _) => { });
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);
        await user.GoAsync("/changes/new?host=drafted-01&title=Ordered");
        await user.Button("Drop: Remove empty entries").ClickAsync();
        await user.Field("Fix to add").SelectOptionAsync("add");
        await user.Button("Add this fix").ClickAsync();
        await user.Page.Keyboard.TypeAsync("tools");
        await user.Field("Place").SelectOptionAsync("before");
        await user.Field("The other entry").FillAsync(@"C:\Windows");
        await user.Button("Run earlier: Add an entry").ClickAsync();
        await user.Field("Waves").FillAsync("2, 100%");
        await user.Field("Pause between waves").FillAsync("1.5");
        await user.Main.GetByText("Start time and maintenance window").ClickAsync();
        var (zone, start) = (TimeZoneInfo.GetSystemTimeZones().Append(TimeZoneInfo.Utc).MaxBy(zone => zone.BaseUtcOffset)!, TimeProvider.System.GetUtcNow().Date.AddDays(2).AddHours(12));
        await user.Field("Start no earlier than").FillAsync($"{start:yyyy-MM-dd'T'HH':'mm}");
        await user.Field("Time zone").SelectOptionAsync(zone.Id);
        await user.Field("Window opens").FillAsync("22:00");
        await user.Field("Window closes").FillAsync("04:00");
        await user.Field("Saturday").CheckAsync();
        await user.SubmitAsync("Start the dry run");
        await user.SeesAsync("Fix 2: 'entry' must be a full path");

        await user.Main.Locator("[name$='.entry']").FillAsync(@"C:\Tools");
        await user.SubmitAsync("Start the dry run");
        var change = await install.Admin.GetAsync(user.Path.TrimStart('/'));
        var fixes = JsonNode.Parse("""[{"kind":"remove-duplicates"},{"kind":"add","entry":"C:\\Tools","before":"C:\\Windows","ifExists":true},{"kind":"remove-invalid"}]""");
        Assert.True(JsonNode.DeepEquals(fixes, change["fixes"]), change.ToJsonString());
        var (rollout, window) = (change["rollout"]!, change["rollout"]!["window"]!);
        Assert.Equal("2 100% 90 22:00 04:00 saturday", $"{rollout["waves"]![0]} {rollout["waves"]![1]} {rollout["pauseSeconds"]} {window["start"]} {window["end"]} {window["days"]![0]}");
        Assert.Equal(new DateTimeOffset(start, zone.GetUtcOffset(start)), (DateTimeOffset)rollout["startAt"]!);
    }

    [Fact]
    public async Task A_value_is_restored_from_an_uploaded_export()
    {
        await install.AddAsync("exported", 1, (_, _) => { });
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);
        var value = $@"{Stock};C:\Données";
        var hex = string.Join(',', Encoding.Unicode.GetBytes(value + '\0').Select(part => $"{part:x2}"));
        var export = $"\uFEFFWindows Registry Editor Version 5.00\r\n\r\n[HKEY_LOCAL_MACHINE\\{KeyPath.MachineEnvironment.SubKey}]\r\n\"Path\"=hex(2):{hex}\r\n";
        await user.GoAsync("/hosts/exported-01?tab=backups");
        await user.FollowAsync("Restore from a file");
        await user.Field("or from a file").SetInputFilesAsync(new FilePayload { Name = "path.reg", MimeType = "text/plain", Buffer = Encoding.Unicode.GetBytes(export) });
        await user.SubmitAsync("Start the dry run");
        Assert.Equal(value, await install.PlannedValueAsync(user));
    }

    [Fact]
    public async Task An_edit_that_changes_a_command_comes_first_and_can_be_left_out_before_the_rest_is_rejected()
    {
        await install.AddAsync("grouped", 3, (host, index) => (index == 2 ? host.AddFolder(@"C:\Git", "find.exe").SetPath($@"C:\Git;{Stock}") : host.AddFolder(@"C:\Idle").SetPath($@"C:\Idle;{Stock}")).AddFolder(@"C:\Spare"));
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);
        await user.GoAsync("/changes/new?tag=grouped&fix=reorder");
        await user.SubmitAsync("Start the dry run");
        await user.SeesAsync("find resolves to another file on 1 host");
        await user.FollowAsync("Distinct edits");
        await Expect(user.Main.Locator("section:has(.diff)").First).ToContainTextAsync(@"C:\Git\find.exe");

        await user.ConfirmAsync("Leave out");
        await user.SeesAsync("The plan would edit 2 hosts");
        await Expect(user.Main.Locator(".commands")).ToHaveCountAsync(0);
        await user.LeaveByAsync(user.Main.Locator(".tabs a").Last);
        await user.Field("Select grouped-01").CheckAsync();
        await user.ConfirmAsync("Leave out");
        await user.SeesAsync("The plan would edit 1 host");
        var export = await user.Page.RunAndWaitForDownloadAsync(() => user.Main.GetByRole(AriaRole.Link, new() { Name = "Text" }).ClickAsync());
        Assert.Contains("grouped-02", await File.ReadAllTextAsync(await export.PathAsync(), TestContext.Current.CancellationToken), StringComparison.Ordinal);

        await using var approver = await chromium.SignInAsync(install.Service, Role.Approver);
        await approver.GoAsync(user.Path);
        await approver.Field("Reason").FillAsync("Not this week.");
        await approver.ConfirmAsync("Reject");
        await approver.SeesAsync("Rejected. Nothing was written.");
    }

    [Fact]
    public async Task A_rollout_is_halted_between_waves_rolled_back_on_one_host_resumed_and_cancelled()
    {
        var hosts = await install.AddAsync("waved", 3, (host, _) => host.SetPath($@"{Stock};C:\Gone"));
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);
        await user.GoAsync("/changes/new?tag=waved&fix=remove-invalid");
        await user.Field("Waves").FillAsync("2, 100%");
        await user.Field("Pause between waves").FillAsync("60");
        await user.SubmitAsync("Start the dry run");
        await install.ApproveAsync(user);
        await user.ConfirmAsync("Apply");
        await user.SeesAsync("Waiting for the next wave");
        await Expect(user.Row("Wave 1")).ToContainTextAsync("2 applied");

        await user.SubmitAsync("Halt");
        await user.SeesAsync("Halted, with 1 host still to write");
        await user.FollowAsync("Hosts 3");
        await user.Field("Select waved-02").CheckAsync();
        await user.ConfirmAsync("Roll back selected");
        await user.ConfirmAsync("Resume");
        await user.SeesAsync("Waiting for the next wave");
        await user.ConfirmAsync("Cancel the change");
        await user.SeesAsync("No more hosts will be written");
        Assert.Equal([Stock, $@"{Stock};C:\Gone", $@"{Stock};C:\Gone"], hosts.Select(host => host.Path!.Text));
    }

    [Fact]
    public async Task A_missed_host_gets_a_follow_up_and_a_host_edited_since_gets_an_undo()
    {
        var hosts = await install.AddAsync("missed", 2, (host, _) => host.SetPath($@"{Stock};C:\Gone"));
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);
        hosts[1].Failure = HostErrorKind.Unreachable;
        await user.GoAsync("/changes/new?tag=missed&fix=remove-invalid");
        await user.SubmitAsync("Start the dry run");
        await install.ApproveAndApplyAsync(user);
        var change = user.Path;

        hosts[1].Failure = null;
        await user.SubmitAsync("Plan again for the hosts it missed");
        Assert.Equal(Stock, await install.PlannedValueAsync(user));

        hosts[0].AppendPath(@"C:\Later");
        await user.GoAsync(change);
        await user.ConfirmAsync("Roll back");
        await user.SeesAsync("1 host still holds the edit. The rollback put back 0 hosts.");
        await user.SubmitAsync("Plan an undo that keeps later edits");
        Assert.Equal($@"{Stock};C:\Gone;C:\Later", await install.PlannedValueAsync(user));
    }
}
