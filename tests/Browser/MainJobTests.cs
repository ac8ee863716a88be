using Microsoft.Playwright;
using PathFleet.Access.Accounts;
using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

/// <summary>From an empty install to a clean-up and its rollback, against real SMB servers, with nothing but the browser.</summary>
public sealed class MainJobTests(Chromium chromium) : IAsyncDisposable
{
    private const string Password = "a long enough password";
    private const string Clean = $@"C:\Tools;{StockWindows.Path}";
    private const string Untidy = $@"{Clean};;C:\Gone;c:\tools\";

    private readonly List<SambaHost> _hosts = [];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Two_people_audit_clean_up_and_roll_back_a_fleet()
    {
        await using var service = await TestService.StartAsync();
        await using var author = await chromium.VisitAsync(service);
        await using var approver = await chromium.VisitAsync(service);
        var paths = await StartHostsAsync();

        await author.GoAsync((await service.UseAsync((AccessLinks links) => links.ForFirstAdminAsync(Cancellation)))!);
        await author.Field("User name").FillAsync("author");
        await ChoosePasswordAsync(author);
        await SetUpFleetAsync(author);
        await ScanOnScheduleAsync(author);
        await ReadReportsAsync(author);
        await InviteAsync(author, approver);

        await author.GoAsync("/");
        await author.FollowAsync("Draft a clean-up");
        await author.Field("Pause between waves").FillAsync("0");
        await author.SubmitAsync("Start the dry run");
        await author.SeesAsync("The plan would edit 3 hosts");
        await Expect(author.Row(@"Remove C:\Gone").First).ToContainTextAsync("the folder does not exist");
        await Expect(author.Button("Approve")).ToHaveCountAsync(0);
        await Expect(author.Button("Apply")).ToHaveCountAsync(0);
        Assert.Equal(paths, await ReadAsync(KeyPath.MachineEnvironment, "Path"));

        await approver.GoAsync("/");
        await approver.FollowAsync("Change 1 awaits your approval");
        await approver.Field("Reason").FillAsync("Only dead entries go.");
        await approver.SubmitAsync("Approve");

        await author.GoAsync(author.Path);
        await author.SeesAsync("Only dead entries go.");
        await author.ConfirmAsync("Apply");
        await author.SeesAsync("Applied to 3 hosts");
        Assert.All(await ReadAsync(KeyPath.MachineEnvironment, "Path"), path => Assert.Equal(StoredValue.FromText(Clean), path));
        Assert.Equal(paths, await ReadAsync(KeyPath.Backups, "PATH_backup_0"));

        var change = author.Path;
        await author.GoAsync("/hosts/encrypted?tab=backups");
        await author.SeesAsync("PATH_backup_0");
        await author.SeesAsync("Restart pending");

        await author.GoAsync(change);
        await author.ConfirmAsync("Roll back");
        await author.SeesAsync("Rolled back on 3 hosts");
        Assert.Equal(paths, await ReadAsync(KeyPath.MachineEnvironment, "Path"));
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var host in _hosts)
        {
            await host.DisposeAsync();
        }
    }

    private static async Task ChoosePasswordAsync(Visitor visitor)
    {
        await visitor.Main.Locator("[name=password]").FillAsync(Password);
        await visitor.Field("Password again").FillAsync(Password);
        await visitor.SubmitAsync("Save and sign in");
    }

    private static async Task InviteAsync(Visitor admin, Visitor approver)
    {
        await admin.GoAsync("/users");
        var form = admin.Main.Locator("form[action*='handler=Add']");
        await form.Locator("[name=name]").FillAsync("approver");
        await form.Locator("[name=role]").SelectOptionAsync(new SelectOptionValue { Label = "Approver" });
        await admin.LeaveByAsync(form.GetByRole(AriaRole.Button));
        await approver.GoAsync(await admin.Main.Locator(".secret").InnerTextAsync());
        await ChoosePasswordAsync(approver);
    }

    private static async Task ScanOnScheduleAsync(Visitor admin)
    {
        await admin.GoAsync("/schedules?edit=daily");
        await admin.Field("When").FillAsync("* * * * * ?");
        await admin.SubmitAsync("Save");
        await Wait.UntilAsync(
            async () =>
            {
                await admin.GoAsync("/schedules");
                return await admin.Row("daily").InnerTextAsync();
            },
            row => !row.Contains("none yet", StringComparison.Ordinal));
        await admin.SubmitAsync("Disable");
        await admin.FollowAsync("Scan ");
        await admin.SeesAsync("Completed");
    }

    private static async Task ReadReportsAsync(Visitor visitor)
    {
        await visitor.GoAsync("/");
        await visitor.FollowAsync("1 host over 4,095 characters");
        await Expect(visitor.Field("Title")).ToHaveValueAsync("Shorten long PATHs");
        await visitor.SeesAsync("4096 characters or more");
        await visitor.GoAsync("/");
        await visitor.FollowAsync("1 host that the last scan could not read");
        await visitor.SeesAsync("Unreachable");
        await visitor.FollowAsync("1 host");
        await Expect(visitor.Row("dead")).ToContainTextAsync("Unreachable");
        foreach (var (report, host) in new[] { ("ordering", "signed"), ("duplicates", "signed"), ("invalid", "encrypted"), ("length", "old") })
        {
            await visitor.GoAsync($"/reports/{report}?host={host}");
            await Expect(visitor.Row(host).First).ToBeVisibleAsync();
        }
    }

    private async Task SetUpFleetAsync(Visitor admin)
    {
        await admin.FollowAsync("Add a credential");
        await admin.Main.Locator("[name=name]").FillAsync("lab");
        await admin.Main.Locator("[name=username]").FillAsync(SambaHost.Admin.Username);
        await admin.Main.Locator("[name=password]").FillAsync(SambaHost.Admin.Password!);
        await admin.Main.Locator("[name=scope]").FillAsync("127.0.0.0/8");
        await admin.SubmitAsync("Add credential");

        var dead = Loopback.NewAddress();
        var rows = _hosts.Zip(["signed", "encrypted", "old"], (host, name) => $"{name},{host.Address},{host.Port}").Append($"dead,{dead},{Loopback.FreePort(dead)}");
        await admin.GoAsync("/");
        await admin.FollowAsync("Add hosts");
        await admin.Field("Or paste a list").FillAsync(string.Join('\n', rows.Prepend("Name,Address,Port")));
        await admin.SubmitAsync("Preview");
        await admin.SubmitAsync("Import 4 hosts");

        await admin.GoAsync("/");
        await admin.SubmitAsync("Run the first scan");
        await admin.SeesAsync("Needs attention");
        await Expect(admin.Button("Scan all hosts")).ToBeEnabledAsync();
    }

    /// <returns>The PATH of each.</returns>
    private async Task<StoredValue?[]> StartHostsAsync()
    {
        (SambaOptions Options, string Path)[] kinds =
        [
            (new(), Untidy),
            (new() { Encryption = SambaEncryption.Required }, Untidy),
            (new() { MaxProtocol = "SMB2_10" }, Untidy + string.Concat(Enumerable.Range(0, 100).Select(number => $@";C:\Gone\{new string('x', 190)}{number}"))),
        ];
        foreach (var (options, path) in kinds)
        {
            _hosts.Add(await SambaHost.StartAsync(options, Cancellation));
            await _hosts[^1].Drives.CreateFoldersAsync([@"C:\Tools"], Cancellation);
            await _hosts[^1].SetPathAsync(path, Cancellation);
        }

        return [.. kinds.Select(kind => StoredValue.FromText(kind.Path))];
    }

    private Task<StoredValue?[]> ReadAsync(KeyPath key, string name) => Task.WhenAll(_hosts.Select(host => host.ReadValueAsync(key, name, Cancellation)));
}
