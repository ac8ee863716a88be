using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Audit.Snapshots;
using PathFleet.Core.HostLists;
using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage;

namespace PathFleet.Tests.Audit.Scans;

/// <summary>What other features do to the snapshot store, without their ceremony.</summary>
internal static class ServiceCalls
{
    public static async Task UseAsync<TService>(this ScanRig fleet, Func<TService, Task> use)
        where TService : notnull
    {
        await using var scope = fleet.Service.Services.CreateAsyncScope();
        await use(scope.ServiceProvider.GetRequiredService<TService>());
    }

    public static Task<long> IdOfAsync(this ScanRig fleet, SimulatedHost host) =>
        fleet.Service.UseAsync((FleetDbContext db) => db.Hosts.Where(row => row.Name == host.Name).Select(row => row.Id).SingleAsync());

    public static Task RecordAsync(this ScanRig fleet, VisitResult reading) => fleet.UseAsync((SnapshotStore store) => store.RecordAsync([reading], CancellationToken.None));

    /// <summary>Sets the PATH and records it as a change does.</summary>
    /// <param name="meanwhile">Happens between the write and the reading that follows it.</param>
    public static async Task WriteAsync(this ScanRig fleet, SimulatedHost host, string path, Action? meanwhile = null)
    {
        var write = new OwnWrite(ChangeId: 1, IsRollback: false, DateTimeOffset.UtcNow, new PathEdit(host.Path, StoredValue.FromText(path)));
        var reading = new VisitResult(await fleet.IdOfAsync(host), write.At);
        host.SetPath(path);
        meanwhile?.Invoke();
        if (host.Failure is null)
        {
            await using var session = await fleet.Hosts.ConnectAsync(new HostTarget(host.Name, host.Name, null, Transport.Registry, null), ILogonGate.Open, CancellationToken.None);
            reading = await fleet.Service.Services.GetRequiredService<ObservationCollector>().ReadAsync(session, reading.HostId, CancellationToken.None);
        }

        await fleet.RecordAsync(reading with { Write = write });
    }
}
