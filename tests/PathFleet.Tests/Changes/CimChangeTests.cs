using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

/// <summary>Against the scripted WS-Man server, whose registry getters expand variables as Windows's do.</summary>
[Trait("Runs", "once")]
public sealed class CimChangeTests
{
    [Fact]
    public async Task Over_CIM_a_backup_is_verified_through_its_binary_twin_and_running_services_are_listed()
    {
        await using var host = WinRmHost.Start();
        var tidy = host.Windows.Path!;
        host.Windows.SetPath($@"{tidy.Text};C:\Gone");
        host.Windows.Services.Add(("Spooler", host.Windows.StartedAt));
        var untidy = host.Windows.Path!;
        await using var service = await TestService.StartAsync();
        var desk = new ChangeDesk(await service.ClientAsync(), await service.ClientAsync(Role.Approver));
        await desk.Author.PostAsync("credentials", new { name = "lab", WinRmHost.Admin.Domain, WinRmHost.Admin.Username, WinRmHost.Admin.Password, scope = new[] { "127.0.0.0/8" } });
        await desk.Author.PostAsync("hosts", new { hosts = new[] { new { name = "cim", host.Address, host.Port, transport = "cim" } } });

        var change = await (await desk.PlanAsync(["cim"])).ApplyAsync();

        Assert.Equal((tidy, untidy), (host.Windows.Path, host.Windows.Registry.Get(KeyPath.Backups, "PATH_backup_0")));
        Assert.Equal(new StoredValue(RegistryType.Binary, untidy.Bytes.Span), host.Windows.Registry.Get(KeyPath.Backups.Child("Raw"), "PATH_backup_0"));
        Assert.Equal(untidy.Text, (string?)(await desk.Author.GetAsync("hosts/cim/backups"))["items"]![0]!["raw"]);
        Assert.Contains("Spooler", (await change.HostAsync())["staleServices"]!.AsArray().Select(name => (string?)name));
        await change.RollBackAsync();
        Assert.Equal(untidy, host.Windows.Path);
    }
}
