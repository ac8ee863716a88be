using System.Net;
using System.Text.Json.Nodes;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Storage.Access;
using PathFleet.Tests.Transports;

namespace PathFleet.Tests.Inventory.Diagnosis;

[Trait("Runs", "once")]
public sealed class ConnectionTestTests
{
    [Fact]
    public async Task An_operator_tests_a_host_with_its_stored_credential_and_so_does_the_command()
    {
        await using var host = WinRmHost.Start();
        await using var service = await TestService.StartAsync();
        var admin = await service.ClientAsync();
        await admin.AddCredentialAsync(WinRmHost.Admin);
        await admin.AddHostsAsync(host.Target() with { Name = "web1" });
        var (api, viewer) = (await service.ClientAsync(Role.Operator), await service.ClientAsync(Role.Viewer));

        Assert.True((bool)(await api.PostAsync("hosts/WEB1/test"))["passed"]!);
        Assert.DoesNotContain("SetStringValue", host.Service.Operations);
        Assert.All((await api.PostAsync("hosts/web1/test", new { write = true }))["steps"]!.AsArray(), step => Assert.Equal("passed", (string?)step!["state"]));
        Assert.Equal(HttpStatusCode.Forbidden, (await viewer.SendAsync(HttpMethod.Post, "hosts/web1/test")).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await api.SendAsync(HttpMethod.Post, "hosts/web2/test")).Status);
        Assert.Equal(0, (await PathFleetProcess.RunAsync(["doctor", "web1", "--data", service.Install.DataFolder], service.Install.Settings)).ExitCode);
        Assert.Equal(3, (int)(await admin.GetAsync("activity?action=host.tested"))["total"]!);
    }

    [Fact]
    public async Task The_deep_test_of_a_stored_host_uses_its_credential_and_keeps_to_its_scope()
    {
        await using var host = WinRmHost.Start();
        await using var outside = WinRmHost.Start();
        await using var service = await TestService.StartAsync();
        var admin = await service.ClientAsync();
        await admin.AddCredentialAsync(WinRmHost.Admin, scope: host.Address);
        await admin.AddHostsAsync(host.Target() with { Name = "web1" }, outside.Target() with { Name = "web2" });

        Assert.Equal("ready", await VerdictAsync("web1", Loopback.FreePort(host.Address)));
        Assert.Equal("not-ready", await VerdictAsync("web2", outside.Port));
        Assert.Equal(0, outside.Connections);

        async Task<string?> VerdictAsync(string name, int otherPort)
        {
            string[] arguments =
                ["doctor", name, "--deep", "--other-port", $"{otherPort}", "--format", "json", "--data", service.Install.DataFolder];
            return (string?)JsonNode.Parse((await PathFleetProcess.RunAsync(arguments, service.Install.Settings)).Output)!["verdict"];
        }
    }

    [Fact]
    public async Task Testing_is_no_way_round_lockout_protection_a_scope_or_read_only()
    {
        await using var host = WinRmHost.Start();
        await using var outside = WinRmHost.Start();
        await using var service = await TestService.StartAsync(settings: ("PathFleet:Writes:ReadOnly", "true"));
        var api = await service.ClientAsync();
        await api.AddCredentialAsync(WinRmHost.Admin, password: "Wrong-1", scope: host.Address);
        await api.AddHostsAsync(host.Target() with { Name = "web1" }, outside.Target() with { Name = "web2" });

        Assert.Contains("scope", Remedy(await api.PostAsync("hosts/web2/test")));
        await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => api.PostAsync("hosts/web1/test")));

        Assert.Contains("resume", Remedy(await api.PostAsync("hosts/web1/test")));
        Assert.Equal(["rejected", "rejected"], host.Logons);
        Assert.Equal(0, outside.Connections);
        Assert.Equal(HttpStatusCode.Conflict, (await api.SendAsync(HttpMethod.Post, "hosts/web1/test", new { write = true })).Status);
    }

    private static string? Remedy(JsonNode report) => (string?)report["steps"]!.AsArray().Single(step => (string?)step!["state"] == "failed")!["remedy"];
}
