using Microsoft.Playwright;
using PathFleet.Core.Text;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

public sealed class TruncationPageTests(Chromium chromium, SimulatedInstall install)
{
    [Fact]
    public async Task A_truncated_host_with_no_history_is_offered_similar_hosts_and_a_file()
    {
        string[] folders = [.. Enumerable.Range(0, 35).Select(number => $@"C:\Program Files\Cropped\Product{number}\bin")];
        var whole = string.Join(';', [SimulatedHost.StockPath, .. folders]);
        await install.AddAsync("cropped", 2, (host, _) => folders
            .Aggregate(host, (same, folder) => same.AddFolder(folder))
            .SetPath(host.Name == "cropped-01" ? whole[..1024] : whole));
        await using var user = await chromium.SignInAsync(install.Service, Role.Operator);

        await user.GoAsync("/changes/new?rule=truncated");
        await Expect(user.Field("Restore from")).ToHaveValueAsync("earlier");
        await Expect(user.Button("Drop: Remove dead entries")).ToHaveCountAsync(0);

        await user.GoAsync("/hosts/cropped-01");
        await user.SubmitAsync("Take entries from similar hosts");
        Assert.Equal(whole, await install.PlannedValueAsync(user));

        var bytes = TextEncodings.Named("850").GetBytes($@"Path={whole};C:\Büro");
        var saved = new FilePayload { Name = "path.txt", MimeType = "text/plain", Buffer = bytes };
        await user.GoAsync("/hosts/cropped-01");
        await user.FollowAsync("Restore from a file");
        await user.Field("or from a file").SetInputFilesAsync(saved);
        await user.SubmitAsync("Start the dry run");
        await user.SeesAsync("with its encoding");
        await user.Field("or from a file").SetInputFilesAsync(saved);
        await user.Field("Encoding of the file").SelectOptionAsync("850");
        await user.SubmitAsync("Start the dry run");
        Assert.Equal($@"{whole};C:\Büro", await install.PlannedValueAsync(user));
    }
}
