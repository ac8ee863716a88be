using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using PathFleet.Demo;
using PathFleet.Harness;
using PathFleet.Platform.Configuration;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

/// <summary>The pages as the demo fills them.</summary>
public sealed partial class EveryPageTests(Chromium chromium, EveryPageTests.Fleet demo) : IClassFixture<EveryPageTests.Fleet>
{
    private const int TabletWidth = 768;
    private const int PhoneWidth = 375;

    [Fact]
    public async Task Every_page_passes_axe_and_fits_a_tablet()
    {
        await using var admin = await chromium.SignInAsync(demo.Service, Role.Admin);
        await admin.Page.SetViewportSizeAsync(TabletWidth, 1024);
        List<string> faults = [];
        foreach (var page in await AddressesAsync())
        {
            var status = await admin.GoAsync(page + (page.Contains('?', StringComparison.Ordinal) ? "&" : "?") + "limit=3");
            var width = await admin.Page.EvaluateAsync<int>("document.querySelectorAll('details').forEach(fold => fold.open = true), document.documentElement.scrollWidth");
            faults.AddRange(await admin.AxeAsync(page == "/" ? "html" : "main"));
            var squeezed = await admin.Main.Locator("input:not([type=checkbox], [type=radio]):visible").EvaluateAllAsync<string[]>(
                "fields => fields.filter(field => field.offsetWidth < 40).map(field => field.name)");
            faults.AddRange(squeezed.Select(name => $"{page}: the field {name} is too narrow to read"));
            faults.AddRange(status == 200 && width <= TabletWidth ? [] : [$"{page}: status {status}, {width} pixels wide"]);
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("/alarms")]
    [InlineData("/reports/invalid")]
    [InlineData("/reports/length?view=hosts")]
    [InlineData("/routines")]
    [InlineData("/routine")]
    [InlineData("/schedules")]
    [InlineData("/credentials")]
    [InlineData("/changes")]
    [InlineData("/waivers")]
    [InlineData("/users")]
    [InlineData("/activity")]
    [InlineData("/")]
    public async Task On_a_phone_text_has_the_width_and_buttons_stay_in_view(string page)
    {
        await using var admin = await chromium.SignInAsync(demo.Service, Role.Admin);
        await admin.Page.SetViewportSizeAsync(PhoneWidth, 800);

        await FitsAPhoneAsync(admin, page);
    }

    [Fact]
    public async Task A_host_and_its_folder_fit_a_phone()
    {
        var api = await demo.Service.ClientAsync();
        var finding = (await api.GetAsync("reports/security?rule=writable-folder&limit=1"))["items"]![0]!;
        var host = $"/hosts/{finding["host"]}";
        await using var admin = await chromium.SignInAsync(demo.Service, Role.Admin);
        await admin.Page.SetViewportSizeAsync(PhoneWidth, 800);

        await FitsAPhoneAsync(admin, host);
        await FitsAPhoneAsync(admin, $"{host}?tab=history");
        await FitsAPhoneAsync(admin, $"{host}/folder?path={Uri.EscapeDataString((string)finding["subject"]!)}");
    }

    [Fact]
    public async Task Each_concern_on_the_overview_leads_to_a_page_with_its_remedy()
    {
        await using var admin = await chromium.SignInAsync(demo.Service, Role.Admin);
        (string Row, string Remedy)[] concerns =
        [
            ("Change {0} awaits your approval", "Approve"),
            ("under an alarm Wiped", "restore"),
            ("without one of Windows's own entries", "Draft a change for these"),
            ("that the last scan could not read", "Scan again"),
        ];
        foreach (var (row, remedy) in concerns)
        {
            await admin.GoAsync("/");
            await admin.FollowAsync(row.Replace("{0}", $"{demo.Change}", StringComparison.Ordinal));
            await Expect(admin.Main.Locator("button, a.button").Filter(new() { HasText = remedy }).First).ToBeVisibleAsync();
        }

        await admin.GoAsync("/");
        var ranked = await admin.Main.Locator(".ranking a").EvaluateAllAsync<string[]>("links => links.map(link => link.pathname)");
        Assert.Equal(["/reports", "/scans"], ranked.Select(path => path[..path.LastIndexOf('/')]).Distinct().Order());
    }

    [Fact]
    public async Task The_sidebar_counts_what_waits_for_each_role_and_its_search_opens_with_a_key()
    {
        await using var approver = await chromium.SignInAsync(demo.Service, Role.Approver);
        await using var viewer = await chromium.SignInAsync(demo.Service, Role.Viewer);
        await approver.GoAsync("/");
        await viewer.GoAsync("/waivers");

        await Expect(approver.Page.Locator("#menu nav a")).ToHaveCountAsync(7);
        var rows = await approver.Main.Locator("#waiting li").CountAsync();
        await Expect(approver.Page.Locator("#menu nav a[href='/changes']")).ToHaveTextAsync($"Changes {rows} waiting");
        await Expect(viewer.Page.Locator("#menu nav a[href='/changes']")).ToHaveTextAsync("Changes");
        await Expect(viewer.Page.Locator("#menu [aria-current=page]")).ToHaveTextAsync("Waivers");

        await viewer.Page.Keyboard.PressAsync("/");
        await viewer.Page.Keyboard.TypeAsync("java");
        await viewer.LeaveByAsync(() => viewer.Page.Keyboard.PressAsync("Enter"));
        await viewer.SeesAsync("Folders");
        await viewer.FollowAsync("which java each host runs");
        await viewer.SeesAsync("java.exe");
    }

    [Fact]
    public async Task The_dark_theme_is_remembered_and_keeps_its_contrast()
    {
        await using var admin = await chromium.SignInAsync(demo.Service, Role.Admin);
        await admin.GoAsync("/changes");
        await admin.Page.GetByRole(AriaRole.Button, new() { Name = "Switch between light and dark" }).ClickAsync();
        foreach (var page in new[] { "/", $"/hosts/{demo.Host}", $"/changes/{demo.Change}?limit=3" })
        {
            await admin.GoAsync(page);
            await Expect(admin.Page.Locator("html")).ToHaveCSSAsync("color-scheme", "dark");
            Assert.Empty(await admin.AxeAsync("html"));
        }
    }

    [Fact]
    public async Task Each_number_on_the_overview_leads_to_that_many_hosts()
    {
        await using var viewer = await chromium.SignInAsync(demo.Service, Role.Viewer);
        await viewer.GoAsync("/");

        // A ranked row leads to its remedy, whose address names the same rule or cause.
        var links = await viewer.Main.Locator("a[href^='/hosts']:not(.trend a), .ranking a").EvaluateAllAsync<string[][]>(
            @"links => links.map(link => [
                link.getAttribute('href').replace(/^\/reports\/\w+/, '/hosts').replace('/scans/failures#', '/hosts?errorKind='),
                link.textContent])");
        Assert.InRange(links.Length, 20, 60);
        foreach (var link in links)
        {
            var list = await (await viewer.Page.APIRequest.GetAsync(link[0])).TextAsync();
            var listed = list.Contains("No host matches", StringComparison.Ordinal) ? "0" : Shown().Match(list).Groups[1].Value;
            Assert.Equal((link[0], Number().Match(link[1]).Value), (link[0], listed));
        }
    }

    [Fact]
    public async Task A_host_is_found_and_opened_with_the_keyboard_alone()
    {
        await using var viewer = await chromium.SignInAsync(demo.Service, Role.Viewer);
        await viewer.GoAsync("/hosts");
        await PressAsync("Tab", "Enter", "Tab", "Tab");
        await viewer.Page.Keyboard.TypeAsync(demo.Host);
        await viewer.LeaveByAsync(() => PressAsync("Enter"));
        await Expect(viewer.Page).ToHaveURLAsync($"/hosts?q={demo.Host}");

        await PressAsync("Tab", "Enter");
        for (var stops = 0; stops < 20 && await viewer.Main.Locator("a.host:focus").CountAsync() == 0; stops++)
        {
            await PressAsync("Tab");
        }

        await PressAsync("Enter");
        await Expect(viewer.Main.Locator("h1")).ToHaveTextAsync(demo.Host);

        async Task PressAsync(params string[] keys)
        {
            foreach (var key in keys)
            {
                await viewer.Page.Keyboard.PressAsync(key);
            }
        }
    }

    private static async Task FitsAPhoneAsync(Visitor visitor, string page)
    {
        const int NarrowestPath = 40;
        await visitor.GoAsync(page);
        var edges = await visitor.Main.Locator("button, .button, td a, .attention em").EvaluateAllAsync<double[]>(
            "controls => controls.map(control => control.getBoundingClientRect().right)");
        var widths = await visitor.Main.Locator("td").EvaluateAllAsync<double[]>(
            "cells => cells.filter(cell => cell.innerText.length > 60).map(cell => cell.getBoundingClientRect().width)");
        var paths = await visitor.Main.Locator("td .path:visible").EvaluateAllAsync<double[]>(
            "paths => paths.filter(path => path.innerText.length > 6).map(path => path.getBoundingClientRect().width)");
        Assert.InRange(edges.Max(), 1, PhoneWidth);
        Assert.All(widths, width => Assert.InRange(width, PhoneWidth * 0.7, PhoneWidth));
        Assert.All(paths, width => Assert.InRange(width, NarrowestPath, PhoneWidth));
    }

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();

    [GeneratedRegex(@"name=""shown"" value=""(\d+)""")]
    private static partial Regex Shown();

    /// <summary>Taken from the routes, so that a new page cannot be forgotten.</summary>
    private async Task<IEnumerable<string>> AddressesAsync()
    {
        var (host, change) = ($"/hosts/{demo.Host}", $"/changes/{demo.Change}");
        var examples = new Dictionary<string, string[]>
        {
            ["hosts/{name}"] = [host, .. ((string[])["commands", "history", "user", "backups", "connection"]).Select(tab => $"{host}?tab={tab}")],
            ["changes/{id:long}"] = [change, $"{change}?tab=groups&limit=3", $"{change}?tab=hosts"],
            ["changes/new"] = ["/changes/new?fix=add&fix=restore&fix=shorten"],
            ["scans/{id:long}"] = [$"/scans/{demo.Scan}"],
            ["search"] = ["/search?q=a"],
            ["credentials/{name}/test"] = [$"/credentials/{demo.Credential}/test"],
            ["commands"] = ["/commands?q=java"],
            ["welcome"] = [await demo.Service.UseAsync((PathFleet.Access.Accounts.AccessLinks links) => links.ForRecoveryAsync("recovered", CancellationToken.None))],
            ["webhooks/{name}"] = [],
            ["directory/{name}"] = [],
        };
        return demo.Service.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(endpoint => endpoint.Metadata.GetMetadata<PageActionDescriptor>() is not null)
            .Select(endpoint => endpoint.RoutePattern.RawText!.TrimStart('/'))
            .SelectMany(route => examples.GetValueOrDefault(route) ?? ["/" + route.Split("/{")[0]])
            .Distinct();
    }

    public sealed class Fleet : IAsyncLifetime
    {
        internal TestService Service { get; private set; } = null!;

        /// <summary>The one with the most findings.</summary>
        internal string Host { get; private set; } = "";

        internal string Credential { get; private set; } = "";

        internal long Scan { get; private set; }

        internal long Change { get; private set; }

        public async ValueTask InitializeAsync()
        {
            Service = await TestService.StartAsync(services => services.AddDemo(new DemoPlan(60, DemoPlan.DefaultSeed)));
            var api = await Service.ClientAsync(Role.Operator);
            Scan = (long)(await api.GetAsync("scans"))["items"]![0]!["id"]!;
            await api.WaitForStateAsync($"scans/{Scan}", "completed");
            Host = (string)(await api.GetAsync("hosts?status=ok&sort=-findings"))["items"]![0]!["name"]!;
            Credential = (string)(await api.GetAsync("credentials"))["items"]![0]!["name"]!;
            Change = (long)(await api.PostAsync("changes", """{"title": "Tidy", "all": true, "fixes": [{"kind": "remove-invalid"}, {"kind": "reorder"}]}"""))["id"]!;
            await api.WaitForStateAsync($"changes/{Change}", "planned");
        }

        public ValueTask DisposeAsync() => Service.DisposeAsync();
    }
}
