using PathFleet.Access.Accounts;
using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

/// <summary>From the first start to the first applied change, on a real SMB server, with no restart and no setting.</summary>
public sealed class OnlyAdminTests(Chromium chromium)
{
    private const string Password = "a long enough password";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task One_person_gets_a_change_applied_and_the_rule_returns_with_an_approver()
    {
        await using var host = await SambaHost.StartAsync(new SambaOptions(), Cancellation);
        await host.SetPathAsync($@"{StockWindows.Path};C:\Gone", Cancellation);
        await using var service = await TestService.StartAsync();
        await using var admin = await chromium.VisitAsync(service);

        await admin.GoAsync("/");
        await admin.SeesAsync("Open the one-time link");
        await admin.GoAsync((await service.UseAsync((AccessLinks links) => links.ForFirstAdminAsync(Cancellation)))!);
        await admin.Field("User name").FillAsync("admin1");
        await ChoosePasswordAsync(admin);
        await admin.GoAsync("/reports/invalid");
        await admin.SeesAsync("No hosts yet");
        await admin.GoAsync("/schedules");
        await admin.SeesAsync("every day");
        await StoreAndTestCredentialAsync(admin, host);

        await admin.FollowAsync("Add hosts");
        await admin.Field("Or paste a list").FillAsync($"Name,Address,Port\nweb01,{host.Address},{host.Port}");
        await admin.SubmitAsync("Preview");
        await admin.SubmitAsync("Import and scan");
        await admin.FollowAsync("See what was found");
        await admin.FollowAsync("Draft a clean-up");
        await admin.SubmitAsync("Start the dry run");
        await admin.SeesAsync("Nobody else can approve this change");
        await admin.GoAsync("/");
        await admin.FollowAsync("has nobody else to approve it");
        await admin.ConfirmAsync("Work alone");
        await admin.SubmitAsync("Approve");
        await admin.ConfirmAsync("Apply");
        await admin.SeesAsync("Applied to 1 host.");
        Assert.Equal(StoredValue.FromText(StockWindows.Path), await host.ReadValueAsync(KeyPath.MachineEnvironment, "Path", Cancellation));

        await admin.GoAsync("/users");
        await admin.SeesAsync("The second-person rule is off");
        await admin.SubmitAsync("Turn it on");
        await host.SetPathAsync($@"{StockWindows.Path};C:\Gone", Cancellation);
        await admin.GoAsync("/");
        await admin.FollowAsync("Draft a clean-up");
        await admin.SubmitAsync("Start the dry run");
        await admin.SeesAsync("Nobody else can approve this change");
        await admin.Field("The approver's user name").FillAsync("approver1");
        await admin.SubmitAsync("Invite an approver");
        var invitation = await admin.Main.Locator(".secret").InnerTextAsync();
        await admin.FollowAsync("Back to your draft");
        await admin.SeesAsync("to an approver: approver1.");
        await Expect(admin.Button("Work alone")).ToHaveCountAsync(0);

        await using var approver = await chromium.VisitAsync(service);
        await approver.GoAsync(invitation);
        await ChoosePasswordAsync(approver);
        await approver.FollowAsync("Change 2 awaits your approval");
        await approver.SubmitAsync("Approve");
        await approver.SeesAsync("ready to apply");
    }

    private static async Task ChoosePasswordAsync(Visitor visitor)
    {
        await visitor.Main.Locator("[name=password]").FillAsync(Password);
        await visitor.Field("Password again").FillAsync(Password);
        await visitor.SubmitAsync("Save and sign in");
    }

    private static async Task StoreAndTestCredentialAsync(Visitor admin, SambaHost host)
    {
        await admin.GoAsync("/");
        await admin.FollowAsync("Add a credential");
        await admin.Main.Locator("[name=name]").FillAsync("lab");
        await admin.Main.Locator("[name=username]").FillAsync(SambaHost.Admin.Username);
        await admin.Main.Locator("[name=password]").FillAsync("mistyped");
        await admin.Main.Locator("[name=scope]").FillAsync("127.0.0.0/8");
        await admin.SubmitAsync("Add credential");
        await TestAsync();
        await admin.SeesAsync("The test failed.");

        await admin.FollowAsync("Edit the credential");
        await admin.Main.Locator("[name=password]").FillAsync(SambaHost.Admin.Password!);
        await admin.SubmitAsync("Save");
        await TestAsync();
        await admin.SeesAsync("It works on");

        async Task TestAsync()
        {
            await admin.FollowAsync("Test");
            await admin.Field("Host").FillAsync(host.Address);
            await admin.Field("Port").FillAsync($"{host.Port}");
            await admin.SubmitAsync("Run the test");
        }
    }
}
