using PathFleet.Lab;
using PathFleet.Remote;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>What hosts that accept a connection and never answer add to a scan.</summary>
internal static class SilentHosts
{
    private const int Hosts = 1000;

    public static async Task RunAsync(SambaHost host, CancellationToken cancellationToken)
    {
        await new SampleHost(30).SeedAsync(host, cancellationToken);
        await using var service = await MeasuredService.StartAsync();
        await using var silent = new SilentListener();
        var timeout = new ConnectionOptions().ConnectTimeout;

        Console.WriteLine($"A first scan of {Hosts} hosts through the service, whose connect time-out is {timeout.TotalSeconds} s");
        await ScanAsync(Hosts / 10, _ => false);
        var cpu = ProcessCpu.Of(service.ProcessId);
        var clean = await ScanAsync(Hosts, _ => false);
        cpu = (ProcessCpu.Of(service.ProcessId) - cpu) / Hosts;
        Console.WriteLine($"  {"all answer",-24}{clean.TotalSeconds,6:F1} s{cpu.TotalMilliseconds,7:F1} ms of the service's CPU for each");
        var mixed = await ScanAsync(Hosts, n => n % 5 == 4);
        Console.WriteLine($"  {"every fifth is silent",-24}{mixed.TotalSeconds,6:F1} s{(mixed - clean) / timeout,7:+0.0;-0.0} time-outs");

        async Task<TimeSpan> ScanAsync(int count, Func<int, bool> isSilent)
        {
            var numbers = Enumerable.Range(0, count).ToList();
            var tag = await service.AddHostsAsync(numbers.Select(n => isSilent(n) ? (silent.Address, silent.Port) : (host.Address, host.Port)));
            return await service.ScanAsync(tag, numbers.Count(isSilent), cancellationToken);
        }
    }
}
