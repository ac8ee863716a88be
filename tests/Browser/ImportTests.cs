using Microsoft.Playwright;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

public sealed class ImportTests(Chromium chromium, SimulatedInstall install)
{
    [Fact]
    public async Task A_list_is_read_by_another_column_and_encoding_without_being_chosen_again()
    {
        byte[] list = [.. "Server,Computer,Password,Tags\nfirst-1,second-1,Tr0ub4dor,K"u8, 0x94, .. "ln"u8];
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);
        await user.GoAsync("/import");
        await user.Field("Choose a file").SetInputFilesAsync(new FilePayload { Name = "hosts.csv", MimeType = "text/csv", Buffer = list });
        await user.Field("Tags").FillAsync("chosen");
        await user.SubmitAsync("Preview");
        await user.SeesAsync("Choose one as the column");

        await user.Field("Column of names").FillAsync("Server");
        await user.SubmitAsync("Preview");
        await Expect(user.Row("first-1")).ToContainTextAsync("chosen");
        await Expect(user.Field("Column of names").Locator("option")).ToHaveTextAsync(["Automatic", "Server", "Computer"]);
        Assert.Empty(await user.AxeAsync("main"));

        await user.Field("Column of names").SelectOptionAsync("Computer");
        await user.Field("Encoding").SelectOptionAsync("850");
        await user.SubmitAsync("Read it again");
        await Expect(user.Row("second-1")).ToContainTextAsync("köln chosen");
        Assert.DoesNotContain("Tr0ub4dor", await user.Page.ContentAsync(), StringComparison.OrdinalIgnoreCase);
    }
}
