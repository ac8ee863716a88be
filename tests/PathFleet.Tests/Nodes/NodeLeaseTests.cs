using System.Net;
using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Storage;

namespace PathFleet.Tests.Nodes;

public sealed class NodeLeaseTests
{
    [Fact]
    public async Task A_node_that_freezes_for_longer_than_its_lease_is_removed_and_stops_when_it_wakes()
    {
        using var first = TestInstall.OnPostgres();
        using var second = first.AnotherNode();
        await using var frozen = await PathFleetProcess.ServeAsync(second);
        var token = await PathFleetProcess.CreateTokenAsync(second, "admin1", "admin");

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
}
