using System.Text.RegularExpressions;
using PathFleet.Demo;
using PathFleet.Harness;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;

namespace PathFleet.Tests.Demo;

[Trait("Runs", "once")]
public sealed partial class DemoCommandTests
{
    [Fact]
    public async Task The_demo_lets_two_people_in_and_keeps_an_applied_change_through_a_kill()
    {
        using var install = TestInstall.OnSqlite();
        await using var first = await PathFleetProcess.ServeAsync(install, "demo", "--hosts", "3", "--seed", "5");
        await Wait.UntilAsync(() => SignInLink().Count(first.Output) == 2);
        var (author, approver) = (await PathFleetProcess.CreateTokenAsync(install, "a", "operator"), await PathFleetProcess.CreateTokenAsync(install, "b", "approver"));
        var api = new ApiClient(first.Address, author);
        foreach (var (link, person) in SignInLink().Matches(first.Output).Zip(["demo-admin admin", "demo-approver approver"]))
        {
            using var browser = new FormClient(first.Address);
            await browser.GetAsync(link.Value);
            Assert.Equal(person, await browser.WhoAmIAsync());
            Assert.Contains("Simulated hosts", (await browser.GetAsync("/reports/invalid")).Text, StringComparison.Ordinal);
        }

        var host = (string)(await api.GetAsync("hosts"))["items"]![0]!["name"]!;
        var change = $"changes/{(await api.PostAsync("changes", new { title = "Add", hosts = new[] { host }, fixes = new[] { new { kind = "add", entry = @"C:\Added" } } }))["id"]}";
        await new ApiClient(first.Address, approver).PostAsync($"{change}/approve", new { digest = (string?)(await api.WaitForStateAsync(change, "planned"))["digest"] });
        await api.PostAsync($"{change}/apply");
        await api.WaitForStateAsync(change, "applied");
        await first.KillAsync();

        await using var second = await PathFleetProcess.ServeAsync(install, "demo", "--hosts", "5");
        api = new ApiClient(second.Address, author);
        await api.WaitForStateAsync("scans/2", "completed");
        Assert.Equal(5, (int)(await api.GetAsync("hosts"))["total"]!);
        Assert.EndsWith(@";C:\Added", (string?)(await api.GetAsync($"hosts/{host}"))["path"]!["raw"], StringComparison.Ordinal);
        Assert.Equal(1, (int)(await api.GetAsync($"hosts/{host}/backups"))["total"]!);
    }

    [Fact]
    public async Task A_real_service_refuses_a_demos_database_even_without_its_folders_mark()
    {
        using var install = TestInstall.OnSqlite();
        await (await TestService.StartAsync(install, services => services.AddDemo(new DemoPlan(1, 1)))).DisposeAsync();

        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestService.StartAsync(install));

        Assert.Contains("is a demo's", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_demo_refuses_a_real_installs_folder_and_its_database()
    {
        using var install = TestInstall.OnSqlite();
        await using (var real = await TestService.StartAsync(install))
        {
            await (await real.ClientAsync()).PostAsync("hosts", new { hosts = new[] { new { name = "real.example" } } });
        }

        var folder = new DemoFolder(new DataFolder(install.DataFolder));
        Assert.Contains("real install", Assert.Throws<StartupException>(() => folder.Claim(null, null)).Message, StringComparison.Ordinal);

        // As after a restore into a new folder, in which no service has run yet.
        File.Delete(Path.Combine(install.DataFolder, "service.lock"));
        var plan = folder.Claim(null, null);
        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestService.StartAsync(install, services => services.AddDemo(plan)));
        Assert.Contains("real install", refusal.Message, StringComparison.Ordinal);
        Assert.False(folder.IsClaimed);
    }

    [Fact]
    public void A_folder_remembers_its_fleet_and_refuses_another_seed()
    {
        using var install = TestInstall.OnSqlite();
        var folder = new DemoFolder(new DataFolder(install.DataFolder));
        folder.Claim(hosts: 7, seed: 9);

        Assert.Equal(new DemoPlan(7, 9), folder.Claim(null, null));
        Assert.Throws<StartupException>(() => folder.Claim(null, seed: 10));
        Assert.Throws<StartupException>(() => folder.Claim(hosts: 0, null));
    }

    [GeneratedRegex(@"/welcome\?key=\S+")]
    private static partial Regex SignInLink();
}
