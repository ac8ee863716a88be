using Microsoft.Playwright;
using PathFleet.Browser.Tests;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Storage.Access;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace PathFleet.Browser.Tests;

/// <summary>The system's own browser, started once, by the first test that asks for it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    // The address bar's pop-ups cost over a second of CPU for each window. This list replaces Playwright's, so it repeats those that use the network.
    private const string UnwantedFeatures = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,RenderDocument,"
        + "AimEnabled,HttpsUpgrades,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch";

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> _running = new(StartAsync);

    public async ValueTask DisposeAsync()
    {
        if (_running is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (driver, browser) = await _running.Value;
            await browser.CloseAsync();
            driver.Dispose();
        }
    }

    internal async Task<Visitor> VisitAsync(TestService service)
    {
        var context = await (await _running.Value).Browser.NewContextAsync(new() { BaseURL = service.Address.ToString(), ViewportSize = new() { Width = 1360, Height = 860 } });
        context.SetDefaultTimeout((float)Wait.Limit.TotalMilliseconds);
        return new Visitor(await context.NewPageAsync(), service.Address);
    }

    internal async Task<Visitor> SignInAsync(TestService service, Role role)
    {
        var visitor = await VisitAsync(service);

        // Not followed to the overview, which reloads itself when another test's scan ends.
        await visitor.Page.APIRequest.GetAsync((await service.SignInLinkAsync(role)).ToString(), new() { MaxRedirects = 0 });
        return visitor;
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        var program = LabRequirement.RequireProgram("chromium", "chromium-browser", "google-chrome");
        Assertions.SetDefaultExpectTimeout((float)Wait.Limit.TotalMilliseconds);
        var driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-gpu", $"--disable-features={UnwantedFeatures}"] }));
    }
}
