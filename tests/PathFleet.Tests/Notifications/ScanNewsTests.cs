using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage;
using PathFleet.Tests.Notifications.Webhooks;

namespace PathFleet.Tests.Notifications;

public sealed class ScanNewsTests
{
    private const string Share = @"\\files.lab.test\tools";

    [Fact]
    public async Task A_scan_tells_once_of_errors_that_hosts_did_not_have_and_of_many_failures()
    {
        var fleet = new SimulatedFleet(Enumerable.Range(1, 8).Select(number => new SimulatedHost($"web{number}")));
        fleet["web1"].SetPath($"{Share};{SimulatedHost.StockPath}");
        await using var receiver = new Receiver();
        await using var service = await TestService.StartAsync(
            services => services.AddSingleton<IHostConnector>(fleet), ("PathFleet:Notifications:ScanFailurePercent", "50"));
        var api = await service.ClientAsync();
        await api.PostAsync("webhooks", new { name = "ops", url = receiver.Url, events = new List<string> { "new-errors", "scan-failures" } });
        await api.PostAsync("hosts/import", string.Join('\n', fleet.Hosts.Select(host => host.Name)));
        var told = 0;
        Assert.Empty(await ScanAsync(new { all = true }));

        // The first host's error only moves.
        foreach (var host in fleet.Hosts.Take(3))
        {
            host.SetPath($@"C:\Windows;{Share};{SimulatedHost.StockPath}");
        }

        var errors = Assert.Single(await ScanAsync(new { all = true }));
        Assert.Equal(("new-errors", "Scan 2 found new errors on 2 hosts."), ($"{errors["type"]}", $"{errors["text"]}"));
        var listed = errors["data"]!["errors"]!.AsArray().Select(error => $"{error!["host"]} {error["rule"]}");
        Assert.Equal(["web2 network-entry", "web3 network-entry"], listed);
        Assert.EndsWith(": web2, web3", $"{errors["data"]!["details"]![0]}");

        foreach (var host in fleet.Hosts.Take(3))
        {
            host.Failure = HostErrorKind.Unreachable;
        }

        Assert.Empty(await ScanAsync(new { hosts = new List<string> { "web1", "web2" } }));
        Assert.Empty(await ScanAsync(new { all = true }));
        fleet["web4"].Failure = HostErrorKind.AccessDenied;
        var failures = Assert.Single(await ScanAsync(new { all = true }));
        Assert.Equal(("scan-failures", "Scan 5 could not read 4 of its 8 hosts."), ($"{failures["type"]}", $"{failures["text"]}"));
        Assert.Equal(["unreachable: 3 hosts", "access-denied: 1 host"], failures["data"]!["details"]!.AsArray().Select(line => $"{line}"));
        Assert.False(await service.UseAsync((FleetDbContext db) => db.NewErrors.AnyAsync()));

        async Task<List<JsonNode>> ScanAsync(object selection)
        {
            await api.ScanAsync(selection);
            var bodies = await service.UseAsync((FleetDbContext db) =>
                db.WebhookDeliveries.OrderBy(row => row.Id).Skip(told).Select(row => row.Body).ToListAsync());
            told += bodies.Count;
            return bodies.ConvertAll(body => JsonNode.Parse(body)!);
        }
    }
}
