using System.Text;
using System.Text.Json.Nodes;
using PathFleet.Cli.Check;
using PathFleet.Core.HostLists;
using PathFleet.Core.Policy;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;
using PathFleet.Remote.Demo;

namespace PathFleet.Tests.Cli.Check;

[Trait("Runs", "once")]
public class CheckHostsTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_piped_list_is_checked_whole_though_one_host_is_dead_and_nothing_is_written()
    {
        await using var samba = await SambaHost.StartAsync(Token);
        await samba.SetPathAsync($@"{StockWindows.Path};C:\Retired", Token);
        var dead = Loopback.NewAddress();
        var list = $"Name,Address,Port\ndead1,{dead},{Loopback.FreePort(dead)}\napp1,{samba.Address},{samba.Port}\n";
        string[] common = ["--user", SambaHost.Admin.Username, "--fix", "remove-invalid", "--format", "json"];
        var password = new Dictionary<string, string?> { ["PATHFLEET_PASSWORD"] = SambaHost.Admin.Password };

        var piped = await PathFleetProcess.RunAsync(["check", "--hosts", "-", .. common], password, Encoding.UTF8.GetBytes(list));
        var named = await PathFleetProcess.RunAsync(["check", $"{samba.Address}:{samba.Port}", .. common], password);

        var hosts = JsonNode.Parse(piped.Output)!;
        Assert.Equal((2, 1), (piped.ExitCode, named.ExitCode));
        Assert.Equal(("failed", "unreachable"), ((string?)hosts[0]!["status"], (string?)hosts[0]!["error"]!["kind"]));
        Assert.Equal(("app1", "missing-folder"), ((string?)hosts[1]!["name"], (string?)Assert.Single(hosts[1]!["findings"]!.AsArray())!["rule"]));
        Assert.Equal(StockWindows.Path, (string?)hosts[1]!["proposed"]!["raw"]);
        Assert.EndsWith("Retired", (await samba.ReadPathAsync(Token))!.Text);
    }

    [Fact]
    public async Task A_wrong_password_is_tried_twice_however_many_hosts_there_are()
    {
        var fleet = new SimulatedFleet(Enumerable.Range(0, 50).Select(i => new SimulatedHost($"app{i}") { Password = "right" }));
        var credential = new HostCredential { Username = "auditor", Password = "wrong" };
        var check = new FleetCheck(fleet, new HostAudit(PathPolicy.Default, []), TimeProvider.System);

        var hosts = await check.RunAsync([.. fleet.Hosts.Select(host => new HostTarget(host.Name, host.Name, null, Transport.Registry, credential))], 32, () => { }, Token);

        Assert.Equal(2, fleet.Hosts.Sum(host => host.Logons));
        Assert.Equal(48, hosts.Count(host => host.Error!.Kind == "credential-suspended"));
    }
}
