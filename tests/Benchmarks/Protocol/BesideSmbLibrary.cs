using System.Diagnostics;
using PathFleet.Lab;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>Hosts a second of the whole service and of SMBLibrary, on the same questions and as many hosts at a time.</summary>
internal static class BesideSmbLibrary
{
    private const int Parallel = 16;
    private const int HostsToWarmUp = 320;

    public static async Task RunAsync(SambaHost host, CancellationToken cancellationToken)
    {
        var sample = new SampleHost(30) { Commands = SampleHost.LivedIn(30).Commands };
        await sample.SeedAsync(host, cancellationToken);
        var rival = new SmbLibraryClient();
        await using var service = await MeasuredService.StartAsync(("PathFleet:Scans:Concurrency", $"{Parallel}"));
        await using var relay = host.StartRelay();
        relay.Delay = TimeSpan.FromMilliseconds(20);

        Console.WriteLine($"Hosts a second in first audits of {sample.Entries} entries, {Parallel} at a time");
        await OursAsync(host.Address, host.Port, HostsToWarmUp);
        await TheirsAsync(host.Address, host.Port, HostsToWarmUp / 2);
        await CompareAsync("loopback", host.Address, host.Port, rounds: 5, ours: 160, theirs: 160);
        await CompareAsync("20 ms", relay.Address, relay.Port, rounds: 3, ours: 96, theirs: Parallel);

        // A shared machine's speed drifts, so the two take turns, and each round gives a ratio of its own.
        async Task CompareAsync(string link, string address, int port, int rounds, int ours, int theirs)
        {
            var rates = new List<(double Ours, double Theirs)>();
            for (var round = 0; round < rounds; round++)
            {
                rates.Add((await OursAsync(address, port, ours), await TheirsAsync(address, port, theirs)));
            }

            rates = [.. rates.OrderBy(Ratio)];
            var median = rates[rounds / 2];
            Console.WriteLine(
                $"  {link,-10} the service {median.Ours,5:F1}, SMBLibrary {median.Theirs,5:F1}: {Ratio(median):F2} times"
                + $" ({Ratio(rates[0]):F2} to {Ratio(rates[^1]):F2} in {rounds} rounds)");
        }

        async Task<double> OursAsync(string address, int port, int hosts)
        {
            var tag = await service.AddHostsAsync(Enumerable.Repeat((address, port), hosts));
            return hosts / (await service.ScanAsync(tag, failures: 0, cancellationToken)).TotalSeconds;
        }

        async Task<double> TheirsAsync(string address, int port, int hosts)
        {
            var clock = Stopwatch.StartNew();
            rival.Require(await rival.AuditAsync(address, port, hosts, Parallel, cancellationToken), sample.Files * hosts);
            return hosts / clock.Elapsed.TotalSeconds;
        }
    }

    private static double Ratio((double Ours, double Theirs) rates) => rates.Ours / rates.Theirs;
}
