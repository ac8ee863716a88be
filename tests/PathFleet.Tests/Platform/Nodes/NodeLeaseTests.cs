using System.Net;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Platform.Startup;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Platform.Nodes;

public sealed class NodeLeaseTests
{
    [Fact]
    [Trait("Runs", "once")]
    public async Task A_node_that_freezes_for_longer_than_its_lease_is_removed_and_stops_when_it_wakes()
    {
        using var first = TestInstall.OnPostgres();
        using var second = first.AnotherNode();
        await using var frozen = await PathFleetProcess.ServeAsync(second);
        var token = await second.CreateTokenAsync("admin1", Role.Admin);

        // Only the watcher has the short lease, so a busy machine cannot make the other remove it.
        await frozen.SignalAsync("STOP");
        await using var watcher = await TestService.StartAsync(first.With(("PathFleet:Node:Lease", "00:00:02")));
        await Wait.UntilAsync(() => watcher.UseAsync((FleetDbContext db) => db.Nodes.CountAsync()), count => count == 1);
        await frozen.SignalAsync("CONT");

        Assert.Equal(2, await frozen.WaitForExitAsync());
        Assert.Contains("its work has passed to others", frozen.Output);
        var node = Assert.Single((await new ApiClient(watcher.Address, token).GetAsync("system"))["nodes"]!.AsArray());
        Assert.Equal(first.DataFolder, (string?)node!["dataFolder"]);
    }

    [Fact]
    [Trait("Runs", "once")]
    public async Task A_node_keeps_its_lease_while_it_is_still_starting()
    {
        using var install = TestInstall.OnPostgres().With(("PathFleet:Node:Lease", "00:00:02"));

        await using var service = await TestService.StartAsync(install, services => services.AddScoped<IStartupStep, SlowStep>());

        Assert.True(await service.UseAsync((FleetDbContext db) => db.Nodes.AnyAsync(node => node.Heartbeat >= 2)));
    }

    [Fact]
    public async Task A_node_is_alive_but_not_ready_once_it_has_lost_its_place()
    {
        using var install = TestInstall.OnSqlite();
        await using var service = await TestService.StartAsync(install);
        var probe = new ApiClient(service.Address, null);
        Assert.Equal(HttpStatusCode.OK, (await probe.SendAsync(HttpMethod.Get, "/readyz")).Status);

        await service.UseAsync((FleetDbContext db) => db.Nodes.ExecuteDeleteAsync());

        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await probe.SendAsync(HttpMethod.Get, "/readyz")).Status);
        Assert.Equal(HttpStatusCode.OK, (await probe.SendAsync(HttpMethod.Get, "/healthz")).Status);
    }

    private sealed class SlowStep(FleetDbContext db) : IStartupStep
    {
        public Task RunAsync(CancellationToken cancellationToken) =>
            Wait.UntilAsync(() => db.Nodes.AnyAsync(node => node.Heartbeat >= 2, cancellationToken), beating => beating);
    }
}
