using Microsoft.Playwright;
using PathFleet.Demo;
using PathFleet.Harness;
using PathFleet.Platform.Configuration;
using PathFleet.Storage.Access;
using static Microsoft.Playwright.Assertions;

namespace PathFleet.Browser.Tests;

/// <summary>From "which java runs where?" to hosts that have restarted on another, in the demo.</summary>
public sealed class JdkMoveTests(Chromium chromium) : IAsyncLifetime
{
    private const string Jdks = @"C:\Program Files\Eclipse Adoptium";

    private TestService _service = null!;

    public async ValueTask InitializeAsync()
    {
        _service = await TestService.StartAsync(services => services.AddDemo(new DemoPlan(60, DemoPlan.DefaultSeed)));
        var api = await _service.ClientAsync(Role.Viewer);
        await api.WaitForStateAsync($"scans/{(await api.GetAsync("scans"))["items"]![0]!["id"]}", "completed");
    }

    public ValueTask DisposeAsync() => _service.DisposeAsync();

    [Fact]
    public async Task Java_is_moved_through_its_variable_and_each_wave_restarts_first()
    {
        await using var author = await chromium.SignInAsync(_service, Role.Operator);
        await using var approver = await chromium.SignInAsync(_service, Role.Approver);
        await author.GoAsync("/commands?q=java");
        var (onOld, onNew) = (await HostsOnAsync(author, "17.0.13"), await HostsOnAsync(author, "21.0.5"));

        await author.LeaveByAsync(VersionRow(author, "17.0.13").GetByRole(AriaRole.Link, new() { Name = "Draft the move to 21.0.5" }));
        await Expect(author.Field("Variable")).ToHaveValueAsync("JAVA_HOME");
        await Expect(author.Field("Only on hosts where the new folder exists")).ToBeCheckedAsync();
        await author.Main.Locator("[name='rollout.waves']").FillAsync("1, 100%");
        await author.Field("When the last has restarted").CheckAsync();
        await author.SubmitAsync("Start the dry run");
        await author.SeesAsync("awaits approval");
        await Expect(author.Main.Locator(".headline")).ToContainTextAsync("java goes from 17.0.13 to 21.0.5");

        await approver.GoAsync(author.Path);
        await approver.SubmitAsync("Approve");
        await author.GoAsync(author.Path);
        await author.ConfirmAsync("Apply");
        await author.SeesAsync("Wave 2 waits for 1 host to restart.");
        await author.SubmitAsync("Restart the simulated hosts of wave 1");
        await author.SeesAsync("Applied to");

        var moved = (int)(await (await _service.ClientAsync(Role.Viewer)).GetAsync(author.Path[1..]))["written"]!;
        await author.GoAsync("/commands?q=java");
        Assert.InRange(moved, 2, onOld);
        Assert.Equal(onNew + moved, await HostsOnAsync(author, "21.0.5"));
    }

    [Fact]
    public async Task A_jdk_that_is_not_there_is_red_and_the_plan_offers_the_variable()
    {
        await using var author = await chromium.SignInAsync(_service, Role.Operator);
        var api = await _service.ClientAsync(Role.Operator);
        var fix = new { kind = "replace", entry = $@"{Jdks}\jdk-11.0.25.9-hotspot\bin", with = $@"{Jdks}\jdk-25\bin" };
        await author.GoAsync($"/changes/{(await api.PostAsync("changes", new { title = "JDK 25", all = true, fixes = new[] { fix } }))["id"]}");

        await author.SeesAsync("awaits approval");
        await Expect(author.Main.Locator(".headline.danger")).ToContainTextAsync("java is no longer found");
        await Expect(author.Row("The service ErpReports needs jli.dll")).ToHaveClassAsync("danger");

        await author.FollowAsync("Set JAVA_HOME instead");
        await Expect(author.Field("New value")).ToHaveValueAsync($@"{Jdks}\jdk-25");
        await author.SubmitAsync("Start the dry run");
        await author.SeesAsync("could not plan an edit for any");
        await author.SeesAsync("does not exist on this host");
    }

    private static ILocator VersionRow(Visitor visitor, string version) =>
        visitor.Main.Locator("#versions tbody tr").Filter(new() { Has = visitor.Page.GetByRole(AriaRole.Link, new() { Name = version, Exact = true }) });

    private static async Task<int> HostsOnAsync(Visitor visitor, string version) =>
        int.Parse(await VersionRow(visitor, version).Locator(".number").InnerTextAsync(), System.Globalization.CultureInfo.InvariantCulture);
}
