using Microsoft.Playwright;
using PathFleet.Harness;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

public sealed class RoutinePageTests(Chromium chromium, SimulatedInstall install)
{
    [Fact]
    public async Task A_clean_up_becomes_a_routine_in_two_clicks_and_then_cleans_by_itself()
    {
        var hosts = await install.AddAsync("kept", 2, (host, _) => host.Install(@"C:\Tools", "tool.exe").AppendPath(@"c:\tools"));
        await using var author = await chromium.SignInAsync(install.Service, Role.Operator);
        object[] fixes = [new { kind = "remove-duplicates" }, new { kind = "remove-invalid" }];
        var drafter = await install.Service.ClientAsync(Role.Operator);
        var change = await drafter.PostAsync("changes", new { title = "Clean up kept", tags = (string[])["kept"], fixes });
        await author.GoAsync($"/changes/{change["id"]}");
        await install.ApproveAndApplyAsync(author);

        await author.FollowAsync("Keep it this way");
        Assert.Empty(await author.AxeAsync("main"));
        await author.SubmitAsync("Save the routine");

        await author.SeesAsync("It only drafts");
        await author.SeesAsync("tag kept");
        await using var approver = await chromium.SignInAsync(install.Service, Role.Approver);
        await approver.GoAsync("/routines");
        await approver.FollowAsync("clean-up-kept");
        await approver.SubmitAsync("Give a standing approval");
        await approver.SeesAsync("It applies what is harmless by itself");

        var tidy = hosts[0].Path;
        hosts[0].AppendPath(@"C:\TOOLS");
        hosts[1].AppendPath(@"C:\Unmounted");
        await author.SubmitAsync("Scan its hosts now");
        await Wait.UntilAsync(() => hosts[0].Path == tidy);
        await author.GoAsync("/routines/clean-up-kept");
        await Expect(author.Row("Standing, by approver1")).ToContainTextAsync("1 applied");
        Assert.Empty(await author.AxeAsync("main"));
        await author.LeaveByAsync(author.Row("does not cover").GetByRole(AriaRole.Link));
        await author.SeesAsync("has not yet been missing in two scans 7 days apart");

        await author.FollowAsync("clean-up-kept");
        await author.SubmitAsync("Revoke");
        await author.SeesAsync("It only drafts");
        await author.ConfirmAsync("Delete");
        await author.SeesAsync("Routine deleted");
    }
}
