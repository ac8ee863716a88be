using PathFleet.Core.Paths;
using PathFleet.Core.Security;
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
    public async Task Over_CIM_a_writable_program_is_found_and_closing_writes_nothing_but_gives_the_commands()
    {
        await using var host = WinRmHost.Start();
        host.Windows.SetPath($@"{host.Windows.Path!.Text};C:\Tools");
        var program = host.Windows.Disk.File(@"C:\Tools\b.exe");
        program.Security = program.Security with { Dacl = [.. program.Security.Dacl!, new Ace(0, 0, 0x1301BF, "S-1-5-11")] };
        await using var service = await TestService.StartAsync();
        var desk = new ChangeDesk(await service.ClientAsync(), await service.ClientAsync(Role.Approver));
        var admin = WinRmHost.Admin;
        await desk.Author.PostAsync("credentials", new { name = "lab", admin.Domain, admin.Username, admin.Password, scope = new[] { "127.0.0.0/8" } });
        await desk.Author.PostAsync("hosts", new { hosts = new[] { new { name = "cim", host.Address, host.Port, transport = "cim" } } });
        await desk.Author.ScanAsync(new { all = true });

        var change = await desk.DraftAsync("changes/from-findings", new { rule = "writable-folder", all = true });

        Assert.Equal("refused", await change.StatesAsync());
        var ticket = (await desk.Author.SendAsync(HttpMethod.Get, $"{change.Path}/export")).Text;
        Assert.Contains(@"icacls 'C:\Tools\b.exe' /grant '*S-1-5-11:(RX)' /L", ticket);
        Assert.Contains("Hosts with no edit (1)", ticket);
    }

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
