using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

public sealed class MondayTests(Chromium chromium)
{
    [Fact]
    public async Task The_overview_tells_this_weeks_trouble_from_the_old_and_leads_to_its_remedy()
    {
        var clock = new ShiftedClock { Shift = TimeSpan.FromDays(-10) };
        var fleet = new SimulatedFleet(new SimulatedHost("old"), new SimulatedHost("new"), new SimulatedHost("off"));
        fleet["old"].SetPath($@"{SimulatedHost.StockPath};C:\Gone");
        await using var service = await TestService.StartAsync(services => services.AddSingleton<IHostConnector>(fleet).AddSingleton<TimeProvider>(clock));
        var api = await service.ClientAsync();

        // The daily scan would fire when the clock moves.
        (await api.SendAsync(HttpMethod.Delete, "schedules/daily")).Success();
        await api.PostAsync("hosts/import", "old\nnew\noff");
        await api.ScanAllAsync();
        clock.Shift = TimeSpan.Zero;
        await using var visitor = await chromium.SignInAsync(service, Role.Operator);
        await visitor.GoAsync("/");
        await visitor.SeesAsync("No scan has ended in that time");

        fleet["new"].SetPath($@"{SimulatedHost.StockPath};C:\Uninstalled");
        fleet["off"].Failure = HostErrorKind.AccessDenied;
        await api.ScanAllAsync();
        await visitor.GoAsync("/");
        await Expect(visitor.Main.Locator("#news")).ToContainTextAsync("1 PATH edit by something else");
        await visitor.FollowAsync("Missing folder: 1 new finding");
        await visitor.SubmitAsync("Draft a change for these");
        await visitor.SeesAsync("The plan would edit 2 hosts");

        await visitor.GoAsync("/");
        await visitor.FollowAsync("1 host that the last scan could not read");
        await visitor.SeesAsync("Access denied");
        fleet["off"].Failure = null;
        await visitor.SubmitAsync("Scan again");
        await visitor.SeesAsync("Completed");
        await Expect(visitor.Main.Locator("a.host")).ToHaveTextAsync(["off"]);
        await visitor.GoAsync("/scans/failures");
        await visitor.SeesAsync("No host is unread");

        await visitor.GoAsync("/");
        await visitor.FollowAsync("Progress report");
        await visitor.SeesAsync("Missing folder");
    }
}
