using System.Diagnostics;
using PathFleet.Core.Observations;
using PathFleet.Lab;
using PathFleet.Remote;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>One audit by each client through the delaying relay.</summary>
internal static class RoundTrips
{
    // Ample for the server's work on a batch, without which the relay would count a batch as several round trips.
    private static readonly TimeSpan BatchDelay = TimeSpan.FromMilliseconds(200);

    // A client that waits for every reply is counted exactly at any delay.
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(20);

    /// <summary>PathFleet alone, which takes seconds.</summary>
    public static async Task OfARescanAsync(SambaHost host, CancellationToken cancellationToken)
    {
        Console.WriteLine("Sequential round trips for a lived-in host, with versions and permissions");
        var connector = new HostConnector(new ConnectionOptions(), TimeProvider.System);
        foreach (var sample in new[] { SampleHost.LivedIn(30), SampleHost.LivedIn(100) })
        {
            await sample.SeedAsync(host, cancellationToken);
            var (seen, _) = await ScanAsync(TimeSpan.Zero, earlier: null);
            var (_, first) = await ScanAsync(BatchDelay, earlier: null);
            var (_, again) = await ScanAsync(BatchDelay, seen);
            Console.WriteLine($"  {sample.Entries,3} entries: first audit {first}, unchanged rescan {again}");
        }

        async Task<(HostObservation Seen, int Trips)> ScanAsync(TimeSpan delay, HostObservation? earlier)
        {
            await using var relay = host.StartRelay();
            relay.Delay = delay;
            await using var session = await connector.ConnectAsync(host.Target(via: relay), ILogonGate.Open, cancellationToken);
            return (await Audits.ScanAsync(session, earlier, cancellationToken), relay.RoundTrips);
        }
    }

    public static async Task RunAsync(SambaHost host, IAuditClient[] rivals, CancellationToken cancellationToken)
    {
        Console.WriteLine($"Sequential round trips of a first audit, TCP's handshake aside, and its time on a link of {Delay.TotalMilliseconds} ms");
        var pathFleet = new PathFleetClient();
        foreach (var sample in new[] { new SampleHost(30), new SampleHost(100), SampleHost.LivedIn(30), SampleHost.LivedIn(100) })
        {
            await sample.SeedAsync(host, cancellationToken);
            Console.WriteLine($"  {sample.Entries} entries, {sample.Missing} missing, {sample.Files} files, {(sample.HasUser ? "a user" : "nobody")} logged on");
            foreach (var client in rivals.Prepend(pathFleet))
            {
                await AuditAsync(client, TimeSpan.Zero);
                var (trips, time) = await AuditAsync(client, Delay);
                trips = client == pathFleet ? (await AuditAsync(client, BatchDelay)).Trips : trips;
                Console.WriteLine($"    {client.Name,-20}{trips,5} round trips{time.TotalSeconds,7:F2} s");
            }

            async Task<(int Trips, TimeSpan Time)> AuditAsync(IAuditClient client, TimeSpan delay)
            {
                await using var relay = host.StartRelay();
                relay.Delay = delay;
                var clock = Stopwatch.StartNew();
                client.Require(await client.AuditAsync(relay.Address, relay.Port, hosts: 1, parallel: 1, cancellationToken), sample.Files);
                return (relay.RoundTrips, clock.Elapsed);
            }
        }
    }
}
