using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

public sealed class HostPageTests(Chromium chromium, SimulatedInstall install)
{
    private static readonly string Stock = SimulatedHost.StockPath.TrimEnd(';');

    [Fact]
    public async Task Add_move_remove_and_a_findings_fix_each_draft_that_edit_and_write_nothing()
    {
        var hosts = await install.AddAsync("edited", 1, (host, _) => host.AddFolder(@"C:\A").AddFolder(@"C:\B").AddFolder(@"C:\New").SetPath($@"{Stock};C:\A;C:\Gone;C:\B"));
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);

        await user.GoAsync("/hosts/edited-01");
        await user.Field("Entry to add").FillAsync(@"C:\New");
        await user.Field("Place").SelectOptionAsync(@"after 6. C:\A");
        await user.SubmitAsync("Add an entry");
        Assert.Equal($@"{Stock};C:\A;C:\New;C:\Gone;C:\B", await install.PlannedValueAsync(user));

        await user.GoAsync("/hosts/edited-01");
        await user.FollowAsync("Move entry 8");
        await user.SubmitAsync("Draft the move");
        Assert.Equal($@"C:\B;{Stock};C:\A;C:\Gone", await install.PlannedValueAsync(user));

        await user.GoAsync("/hosts/edited-01");
        await user.SubmitAsync("Remove entry 6");
        Assert.Equal($@"{Stock};C:\Gone;C:\B", await install.PlannedValueAsync(user));

        await user.GoAsync("/hosts/edited-01");
        await user.SubmitAsync("Draft a fix: Missing folder, entry 7");
        Assert.Equal($@"{Stock};C:\A;C:\B", await install.PlannedValueAsync(user));
        Assert.Empty(hosts[0].Writes);
    }

    [Fact]
    public async Task A_users_PATH_is_drafted_for_and_a_finding_is_waived_from_where_they_show()
    {
        await install.AddAsync("owned", 1, (host, _) => host.SetPath($@"{Stock};C:\Gone").AddUser("S-1-5-21-1-2-3-1001", "user1", @"C:\Windows;;C:\Windows\System32"));
        await using var admin = await chromium.SignInAsync(install.Service, Role.Admin);
        await admin.GoAsync("/hosts/owned-01?tab=user");
        await admin.LeaveByAsync(admin.Main.Locator(".card header a"));
        await admin.Button("Drop: Remove duplicates").ClickAsync();
        await admin.Field("Title").FillAsync("One user");
        await admin.SubmitAsync("Start the dry run");
        Assert.Equal(@"C:\Windows;C:\Windows\System32", await install.PlannedValueAsync(admin));

        await admin.GoAsync("/hosts/owned-01");
        await admin.FollowAsync("Waive: Missing folder, entry 6");
        await admin.Field("Owner").FillAsync("Operations");
        await admin.Field("Reason").FillAsync("It comes back next week.");
        await admin.LeaveByAsync(admin.Main.Locator("form button.primary"));
        await Wait.UntilAsync(() => install.Admin.GetAsync("hosts/owned-01"), host => host["waived"]!.AsArray().Count == 1);
        await admin.GoAsync("/hosts/owned-01");
        await Expect(admin.Main.Locator("#entry-6")).ToContainTextAsync("Waived");
    }

    [Fact]
    public async Task An_entry_is_not_removed_by_its_number_once_the_entries_have_shifted()
    {
        var hosts = await install.AddAsync("shifted", 1, (host, _) => host.SetPath($@"{Stock};C:\A;C:\B"));
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);
        await user.GoAsync("/hosts/shifted-01");
        hosts[0].SetPath($@"{Stock};C:\B");
        await install.ScanAsync("shifted");

        await user.SubmitAsync("Remove entry 6");
        await user.SeesAsync("nothing was drafted");
        Assert.Equal(0, (int)(await install.Admin.GetAsync("changes?host=shifted-01"))["total"]!);
    }

    [Fact]
    public async Task Lost_entries_come_back_from_the_history_or_from_a_scripts_backup()
    {
        var hosts = await install.AddAsync("lost", 1, (host, _) => host.SetPath($@"{Stock};C:\Lost").SetValue(KeyPath.Backups, "PATH_backup_12", $@"{Stock};C:\Older", RegistryType.ExpandSz));
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);
        hosts[0].SetPath(@"C:\Later");
        await user.GoAsync("/hosts/lost-01?tab=history");
        await user.SubmitAsync("Scan now");
        await user.SeesAsync("Changed outside PathFleet");
        await Expect(user.Main.Locator("h2 .badge")).ToHaveTextAsync(["Wipe"]);
        await user.SubmitAsync("Restore lost entries");
        Assert.Equal($@"{Stock};C:\Lost;C:\Later", await install.PlannedValueAsync(user));

        await user.GoAsync("/hosts/lost-01?tab=backups");
        await user.SubmitAsync("Restore");
        Assert.Equal($@"{Stock};C:\Older", await install.PlannedValueAsync(user));
    }

    [Fact]
    public async Task A_host_that_stops_answering_shows_why_and_keeps_what_was_read()
    {
        var hosts = await install.AddAsync("silent", 1, (host, _) => host.Install(@"C:\Git", "find.exe"));
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);
        hosts[0].Failure = HostErrorKind.ServiceUnavailable;
        await install.ScanAsync("silent");

        await user.GoAsync("/hosts/silent-01?tab=commands");
        await user.SeesAsync("may be out of date");
        await Expect(user.Row("find")).ToContainTextAsync(@"C:\Git\find.exe");
        await user.FollowAsync("Backups");
        await user.SeesAsync("could not be read from the host");
        await user.SubmitAsync("Test connection");
        await Expect(user.Main.Locator(".checks li").Filter(new() { HasText = "Failed" })).ToContainTextAsync("Remote Registry");

        await user.Field("Tags").FillAsync("silent, broken");
        await user.SubmitAsync("Save");
        await Expect(user.Main.Locator("a.tag")).ToHaveTextAsync(["broken", "silent"]);
    }

    [Fact]
    public async Task Markup_in_an_entry_or_a_title_stays_text_and_invisible_characters_show()
    {
        const string Markup = "<b id=injected>\"'&amp;";
        await install.AddAsync("odd", 1, (host, _) => host.AppendPath($@"C:\{Markup[..^1]}", "C:\\a\u200Eb\nc ").AddUser("S-1-5-21-1-2-3-1001", "user1", Markup));
        await using var user = await chromium.SignInAsync(install.Service, Role.Admin);
        await user.GoAsync("/hosts/odd-01");
        await Expect(user.Main.Locator("#entry-7 .path mark")).ToHaveTextAsync(["U+200E", "U+000A", "·"]);
        await user.SubmitAsync("Remove entry 6");
        await user.SeesAsync("awaits approval");

        string[] pages =
        [
            user.Path, "/changes?host=odd-01", "/activity", "/hosts/odd-01", "/hosts/odd-01?view=expanded", "/hosts/odd-01?tab=user", "/hosts/odd-01?tab=history",
            "/reports/invalid?host=odd-01", "/fleet?q=injected", $"/hosts?errorKind={Uri.EscapeDataString(Markup)}", $"/changes/new?q={Uri.EscapeDataString(Markup)}",
        ];
        foreach (var page in pages)
        {
            await user.GoAsync(page);
            Assert.Contains("<b id=injected>", await user.Main.TextContentAsync(), StringComparison.OrdinalIgnoreCase);
            Assert.Equal(0, await user.Page.Locator("#injected").CountAsync());
        }
    }
}
