using System.Diagnostics;
using PathFleet.Lab;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>Hosts a second on loopback, and the client's own CPU for each, since the server shares the machine.</summary>
internal static class Throughput
{
    private const int Parallel = 16;

    // The slow clients reach their rate at once, and would only make the run long.
    private const int FewerForRivals = 5;

    public static async Task RunAsync(SambaHost host, IAuditClient[] rivals, int hosts, CancellationToken cancellationToken)
    {
        var sample = new SampleHost(30);
        await sample.SeedAsync(host, cancellationToken);
        Console.WriteLine($"First audits of hosts with {sample.Entries} entries on loopback; the service with its defaults, the others {Parallel} at a time");
        foreach (var client in rivals)
        {
            var count = Math.Max(Parallel, hosts / FewerForRivals);

            // Once unmeasured, and at length for the one that compiles as it runs.
            await client.AuditAsync(host.Address, host.Port, client is SmbLibraryClient ? count : Parallel, Parallel, cancellationToken);
            await MeasureAsync(client.Name, count, Environment.ProcessId, async () =>
            {
                var clock = Stopwatch.StartNew();
                client.Require(await client.AuditAsync(host.Address, host.Port, count, Parallel, cancellationToken), sample.Files * count);
                return clock.Elapsed;
            });
        }

        await using var service = await MeasuredService.StartAsync();
        foreach (var name in new[] { "service, just started", "service, warm" })
        {
            var tag = await service.AddHostsAsync(Enumerable.Repeat((host.Address, host.Port), hosts));
            await MeasureAsync(name, hosts, service.ProcessId, () => service.ScanAsync(tag, failures: 0, cancellationToken));
        }

        async Task MeasureAsync(string name, int count, int clientId, Func<Task<TimeSpan>> audit)
        {
            var (client, server) = (ProcessCpu.Of(clientId), ProcessCpu.WithWorkers(host.ProcessIds));
            var rate = count / (await audit()).TotalSeconds;
            (client, server) = ((ProcessCpu.Of(clientId) - client) / count, (ProcessCpu.WithWorkers(host.ProcessIds) - server) / count);
            Console.WriteLine($"  {name,-22}{count,5} hosts{rate,7:F1} a second; CPU for each:{client.TotalMilliseconds,7:F1} ms client{server.TotalMilliseconds,6:F1} ms server");
        }
    }
}
