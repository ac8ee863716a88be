using System.Diagnostics;
using PathFleet.Lab;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>Hosts a second on loopback, and the client's own CPU for each, since the server shares the machine.</summary>
internal static class Throughput
{
    private const int Parallel = 16;

    // A shared machine's speed drifts by more than the two fastest clients differ, so the clients take turns.
    private const int Rounds = 5;

    // The runtime goes on optimising the service's code for about this many hosts.
    private const int HostsToWarmUp = 1200;

    // The slow clients reach their rate at once, and would only make the run long.
    private const int FewerForSlowClients = 5;

    public static async Task RunAsync(SambaHost host, IAuditClient[] rivals, int hosts, CancellationToken cancellationToken)
    {
        var sample = new SampleHost(30);
        await sample.SeedAsync(host, cancellationToken);
        Console.WriteLine($"First audits of hosts with {sample.Entries} entries on loopback; the service with its defaults, the others {Parallel} at a time; medians of {Rounds} rounds");

        // Unmeasured, so that neither they nor the server start cold.
        foreach (var client in rivals)
        {
            await AuditAsync(client);
        }

        await using var service = await MeasuredService.StartAsync();
        Print([await ScanAsync("service, just started", hosts)]);
        await ScanAsync("warm-up", HostsToWarmUp);

        var runs = new List<Run>();
        for (var round = 0; round < Rounds; round++)
        {
            runs.Add(await ScanAsync("service, warm", hosts));
            foreach (var client in rivals)
            {
                runs.Add(await AuditAsync(client));
            }
        }

        foreach (var ofOneClient in runs.GroupBy(run => run.Client))
        {
            Print([.. ofOneClient]);
        }

        Task<Run> AuditAsync(IAuditClient client)
        {
            var count = client is SmbLibraryClient ? hosts : Math.Max(Parallel, hosts / FewerForSlowClients);
            return MeasureAsync(client.Name, count, Environment.ProcessId, async () =>
            {
                var clock = Stopwatch.StartNew();
                client.Require(await client.AuditAsync(host.Address, host.Port, count, Parallel, cancellationToken), sample.Files * count);
                return clock.Elapsed;
            });
        }

        async Task<Run> ScanAsync(string name, int count)
        {
            var tag = await service.AddHostsAsync(Enumerable.Repeat((host.Address, host.Port), count));
            return await MeasureAsync(name, count, service.ProcessId, () => service.ScanAsync(tag, failures: 0, cancellationToken));
        }

        async Task<Run> MeasureAsync(string name, int count, int clientId, Func<Task<TimeSpan>> audit)
        {
            var (client, server) = (ProcessCpu.Of(clientId), ProcessCpu.WithWorkers(host.ProcessIds));
            var rate = count / (await audit()).TotalSeconds;
            return new Run(name, count, rate, (ProcessCpu.Of(clientId) - client) / count, (ProcessCpu.WithWorkers(host.ProcessIds) - server) / count);
        }
    }

    private static void Print(Run[] runs)
    {
        Console.WriteLine(
            $"  {runs[0].Client,-22}{runs[0].Hosts,5} hosts{Median(run => run.Rate),7:F1} a second ({runs.Min(run => run.Rate),5:F1} to {runs.Max(run => run.Rate),5:F1});"
            + $" CPU for each:{Median(run => run.ClientCpu.TotalMilliseconds),7:F1} ms client{Median(run => run.ServerCpu.TotalMilliseconds),6:F1} ms server");

        double Median(Func<Run, double> figure) => runs.Select(figure).Order().ElementAt(runs.Length / 2);
    }

    private sealed record Run(string Client, int Hosts, double Rate, TimeSpan ClientCpu, TimeSpan ServerCpu);
}
