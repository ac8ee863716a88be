using PathFleet.Lab;
using PathFleet.Remote;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>What hosts that accept a connection and never answer add to a scan.</summary>
internal static class SilentHosts
{
    public static async Task RunAsync(SambaHost host, int hosts, CancellationToken cancellationToken)
    {
        await new SampleHost(30).SeedAsync(host, cancellationToken);
        await using var service = await MeasuredService.StartAsync();
        await using var silent = new SilentListener();
        var timeout = new ConnectionOptions().ConnectTimeout;

        Console.WriteLine($"A first scan of {hosts} hosts through the service, whose connect time-out is {timeout.TotalSeconds} s");
        await ScanAsync(hosts / 5, _ => false);
        var clean = await ScanAsync(hosts, _ => false);
        Console.WriteLine($"  {"all answer",-24}{clean.TotalSeconds,6:F1} s");
        Report("every fifth is silent", await ScanAsync(hosts, n => n % 5 == 4));
        Report("the first fifth is", await ScanAsync(hosts, n => n < hosts / 5));

        void Report(string name, TimeSpan time) => Console.WriteLine($"  {name,-24}{time.TotalSeconds,6:F1} s{(time - clean) / timeout,7:+0.0;-0.0} time-outs");

        async Task<TimeSpan> ScanAsync(int count, Func<int, bool> isSilent)
        {
            var numbers = Enumerable.Range(0, count).ToList();
            var tag = await service.AddHostsAsync(numbers.Select(n => isSilent(n) ? (silent.Address, silent.Port) : (host.Address, host.Port)));
            return await service.ScanAsync(tag, numbers.Count(isSilent), cancellationToken);
        }
    }
}
