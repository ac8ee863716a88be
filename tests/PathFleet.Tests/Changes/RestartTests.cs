using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PathFleet.Operations;
using PathFleet.Storage;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

public sealed class RestartTests
{
    [Fact]
    public async Task A_graceful_stop_finishes_the_host_in_hand_and_read_only_holds_the_rest_until_it_is_lifted()
    {
        await using var rig = await ChangeRig.StartAsync(("PathFleet:Approval:RequireSecondPerson", "false"));
        var hosts = await rig.AddHostsAsync(3);
        var alone = new ChangeDesk(rig.Desk.Approver, rig.Desk.Approver);
        var (change, other) = (await alone.PlanAsync([hosts[0].Name, hosts[1].Name]), await alone.PlanAsync([hosts[2].Name]));
        await other.ApproveAsync();
        using var connecting = rig.Fleet.HoldAt(hosts[0], call => call.IsConnect);
        await change.StartAsync();
        await connecting.ReachedAsync();

        rig.Service.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
        var restarting = RestartAsync(rig, ("PathFleet:Writes:ReadOnly", "true"));
        connecting.Release();
        await restarting;

        (change, other) = (rig.Desk.Open(change.Id), rig.Desk.Open(other.Id));
        await rig.PlanAsync(hosts);
        Assert.Equal("applied pending", await change.StatesAsync());
        Assert.Equal((HttpStatusCode.Conflict, HttpStatusCode.Conflict), (await other.TryAsync("apply"), await change.TryAsync("rollback")));
        Assert.All(hosts[1..], host => Assert.Empty(host.Writes));

        await RestartAsync(rig, ("PathFleet:Writes:ReadOnly", "false"));
        await rig.Desk.Open(change.Id).WaitForAsync("applied");
        Assert.Equal([1, 1, 0], hosts.Select(host => host.PathWrites()));
    }

    [Fact]
    public async Task After_a_restore_nothing_is_written_until_a_person_resumes_and_a_host_that_no_node_serves_ends_unreachable()
    {
        await using var rig = await ChangeRig.StartAsync(("PathFleet:Node:Tag", "here"), ("PathFleet:Node:Lease", "00:00:04"));
        var (near, far) = (await rig.AddHostsAsync(1, "here"), await rig.AddHostAsync());
        var change = await rig.PlanAsync([.. near, far], rollout: new { startAt = rig.Clock.GetUtcNow().AddHours(1) });
        await change.StartAsync();

        var report = await rig.Service.UseAsync((FleetDbContext db) => RestoreReport.MarkAsync(db, "test", rig.Clock, CancellationToken.None));
        Assert.Equal(1, report.Changes.Halted);
        rig.Clock.Shift = TimeSpan.FromHours(2);

        await rig.PlanAsync(near);
        Assert.Contains("restored", (string?)(await change.WaitForAsync("halted"))["note"]);
        Assert.Empty(near[0].Writes);
        Assert.Equal(HttpStatusCode.Conflict, await change.TryAsync("apply"));
        await change.ApproveAsync();
        await change.PostAsync("apply");
        await change.WaitForAsync("applied");
        Assert.Equal(("applied unreachable", 0), (await change.StatesAsync(), far.Logons));
    }

    private static Task RestartAsync(ChangeRig rig, params (string Key, string? Value)[] settings) => rig.RestartAsync(() => rig.Install.With(settings));
}
