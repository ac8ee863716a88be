using Microsoft.Playwright;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

public sealed class ProgressPageTests(Chromium chromium, SimulatedInstall install)
{
    [Fact]
    public async Task Many_alarms_are_restored_at_once_and_the_report_shows_it()
    {
        var hosts = await install.AddAsync("wiped", 4, (host, _) => host.AddFolder(@"C:\Installer"));
        Array.ForEach(hosts[..3], host => host.SetPath(@"C:\Installer"));
        hosts[3].SetPath(SimulatedHost.StockPath.Replace("%SystemRoot%", @"C:\Windows", StringComparison.OrdinalIgnoreCase));
        await install.ScanAsync("wiped");
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);

        await user.GoAsync("/alarms?tag=wiped");
        await user.Field("Kind").SelectOptionAsync("wipe");
        await user.SubmitAsync("Filter");
        await user.GoAsync($"{user.Page.Url}&limit=2");
        await Expect(user.Button("Restore selected")).ToBeDisabledAsync();
        await user.Field("Select the alarms on this page").CheckAsync();
        await user.Field("Select all 3").CheckAsync();
        await user.SubmitAsync("Restore selected");
        await install.ApproveAndApplyAsync(user);
        Assert.All(hosts[..3], host => Assert.Equal($@"{SimulatedHost.StockPath};C:\Installer", host.Path!.Text));

        await user.GoAsync("/alarms?tag=wiped");
        await user.SubmitAsync("Draft a restore");
        Assert.Equal(SimulatedHost.StockPath, await install.PlannedValueAsync(user));
        await user.GoAsync("/alarms?tag=wiped");
        await user.FollowAsync("Closed");
        await Expect(user.Row("The lost entries are back.")).ToHaveCountAsync(3);
        Assert.Equal(4, (await DownloadAsync(user, "CSV")).TrimEnd().Split('\n').Length);

        await user.GoAsync("/reports/invalid");
        await user.FollowAsync("Progress");
        await user.Field("Tag").SelectOptionAsync("wiped");
        await user.SubmitAsync("Show");
        await Expect(user.Row("Restore 3 hosts after alarms")).ToContainTextAsync("setup");
        var fixedCount = await user.Main.Locator(".stat.ok strong").InnerTextAsync();
        Assert.Equal(int.Parse(fixedCount, null), (await DownloadAsync(user, "Findings CSV")).Split(",fixed,").Length - 1);
        Assert.NotEqual("0", fixedCount);
        Assert.Contains("Hosts tagged wiped", await DownloadAsync(user, "Download the report"));

        await user.FollowAsync("Print view");
        await Expect(user.Main.Locator(".stats")).ToHaveCSSAsync("display", "grid");
        Assert.Empty(await user.AxeAsync("html"));
    }

    [Theory]
    [InlineData("/hosts?tag=listed-1", "listed-1")]
    [InlineData("/activity?action=scan", "listed-2")]
    public async Task A_list_downloads_as_it_is_filtered(string page, string tag)
    {
        await install.AddAsync(tag, 1, (_, _) => { });
        await using var viewer = await chromium.SignInAsync(install.Service, Role.Viewer);
        await viewer.GoAsync(page);

        var rows = (await DownloadAsync(viewer, "CSV")).TrimEnd().Split('\n')[1..];

        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.Contains(page.Split('=')[1], row));
    }

    private static async Task<string> DownloadAsync(Visitor user, string link)
    {
        var control = user.Main.GetByRole(AriaRole.Link, new() { Name = link }).First;
        var download = await user.Page.RunAndWaitForDownloadAsync(() => control.ClickAsync());
        return await File.ReadAllTextAsync(await download.PathAsync());
    }
}
