using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.History;
using PathFleet.Audit.Snapshots;
using PathFleet.Core.HostLists;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage;

namespace PathFleet.Demo;

/// <summary>
/// Gives a new demo its history by reading the hosts as they were on each past day. Snapshots, alarms and totals come from the
/// code that scans use. After the first day, only the hosts to which something happened are read.
/// </summary>
internal sealed class DemoPast(FleetDbContext db, DemoFleet fleet, ObservationCollector reader, SnapshotStore snapshots, FleetTotals totals, TimeProvider time)
{
    private const int HostsAtOnce = 500;

    private static readonly HostCredential Logon = new() { Username = "history", Password = DemoFleet.Password };

    public async Task ReplayAsync(int count, CancellationToken cancellationToken)
    {
        var now = time.GetUtcNow();
        var ids = await db.Hosts.ToDictionaryAsync(host => host.Name, host => host.Id, cancellationToken);
        var days = Enumerable.Range(0, count).Select(fleet.Describe)
            .SelectMany(host => host.DaysToRead, (host, day) => (host.Name, Day: day))
            .ToLookup(visit => visit.Day, visit => visit.Name);
        for (var day = DemoFleet.DaysRemembered; day > 0; day--)
        {
            var (then, at) = (fleet.DaysAgo(day), now.AddDays(-day));
            foreach (var names in days[day].Chunk(HostsAtOnce))
            {
                var readings = names.Select(name => Task.Run(() => ReadAsync(then, name, ids[name], at, cancellationToken), cancellationToken));
                await snapshots.RecordAsync(await Task.WhenAll(readings), cancellationToken);
            }

            await totals.RecordAsync(at, cancellationToken);
        }
    }

    private async Task<VisitResult> ReadAsync(DemoFleet then, string name, long id, DateTimeOffset at, CancellationToken cancellationToken)
    {
        try
        {
            await using var session = await then.ConnectAsync(new HostTarget(name, name, null, Transport.Registry, Logon), ILogonGate.Open, cancellationToken);
            return await reader.ReadAsync(session, id, cancellationToken) with { BeganAt = at };
        }
        catch (HostException failure)
        {
            return new VisitResult(id, at) { Error = HostError.Of(failure) };
        }
    }
}
