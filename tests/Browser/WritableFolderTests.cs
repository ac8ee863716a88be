using PathFleet.Core.Security;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

/// <summary>From a host's errors to closed folders, and back.</summary>
public sealed class WritableFolderTests(Chromium chromium, SimulatedInstall install)
{
    private const string Ann = "S-1-5-21-11-22-33-1105";
    private const string Locked = "(A;OICI;0x1f01ff;;;BA)(A;OICI;0x1f01ff;;;SY)(A;OICI;0x1200a9;;;BU)";

    private static readonly string[] Open = [@"C:\Tools", @"C:\Python312", @"C:\Ruby33\bin"];

    [Fact]
    public async Task Folders_are_closed_by_their_cause_and_a_named_account_is_cut_from_its_folders_page()
    {
        var host = (await install.AddAsync("writable", 2, Shape))[0];
        await using var author = await chromium.SignInAsync(install.Service, Role.Operator);
        await author.GoAsync("/reports/security?tag=writable");
        await Expect(author.Main.Locator("#causes tbody tr")).ToHaveCountAsync(2);

        await author.GoAsync($"/hosts/{host.Name}");
        await author.SeesAsync("4 writable folders, from 2 causes");
        await author.LeaveByAsync(author.Main.Locator("#writable a").First);
        await Expect(author.Row("add files").First).ToContainTextAsync("Users");
        Assert.Empty(await author.AxeAsync("main"));

        await author.GoAsync($"/hosts/{host.Name}");
        await author.SubmitAsync("Close 3 folders");
        await author.SeesAsync("The plan takes write access away in 3 folders on 1 host.");
        await Expect(author.Row(@"C:\Tools\version.dll (CORP\ann)")).ToHaveClassAsync("danger");
        var change = author.Path;
        await author.GoAsync($"{change}?tab=groups");
        await author.SeesAsync("Users loses: create files, create folders.");
        await author.Main.GetByText("icacls commands, for").ClickAsync();
        await Expect(author.Main.GetByText(@"icacls 'C:\Tools' /inheritance:d")).ToBeVisibleAsync();
        await install.ApproveAndApplyAsync(author);
        await Expect(author.Main).Not.ToContainTextAsync("New logons");

        await author.GoAsync($"/hosts/{host.Name}/folder?path=C:%5CJobs");
        await author.Field(@"Also take write access from CORP\ann").CheckAsync();
        await author.SubmitAsync("Close this folder");
        await install.ApproveAndApplyAsync(author);
        await author.GoAsync($"/hosts/{host.Name}/folder?path=C:%5CJobs");
        await author.SeesAsync("Only administrators can change what PATH finds here.");

        host.SetPermissions(@"C:\Jobs\run.cmd", "O:BAD:(A;;0x1f01ff;;;WD)");
        await author.SubmitAsync("Read again");
        await author.SeesAsync("change run.cmd");

        await author.GoAsync(change);
        await author.ConfirmAsync("Roll back");
        await author.SeesAsync("Rolled back on 1 host");
        await author.GoAsync($"/hosts/{host.Name}?tab=history");
        await Expect(author.Row("Rollback of change")).ToContainTextAsync(@"C:\Python312");
        await Expect(author.Row("Outside PathFleet")).ToContainTextAsync(@"C:\Jobs");
    }

    private static void Shape(SimulatedHost host, int index)
    {
        host.Accounts = new HostAccounts([], [new AccountName(Ann, @"CORP\ann")]);
        host.SetAcl(@"C:\", SimulatedAcls.UsersCanAddFolders).SetAcl(@"C:\Ruby33", SimulatedAcls.UsersCanAddFiles);
        Array.ForEach(Open, folder => host.Install(folder, $"tool{folder.Length}.exe").SetAcl(folder, SimulatedAcls.UsersCanAddFiles));
        host.AddFolder(Open[0], "version.dll")
            .SetPermissions(@"C:\Tools\version.dll", $"O:{Ann}D:AI(A;ID;0x1200a9;;;BU)(A;ID;0x1f01ff;;;{Ann})");
        host.Install(@"C:\Jobs", "run.cmd").SetPermissions(@"C:\Jobs", $"O:BAD:P{Locked}(A;OICI;0x1301bf;;;{Ann})");
    }
}
