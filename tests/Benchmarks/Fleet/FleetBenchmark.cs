using System.CommandLine;

namespace PathFleet.Benchmarks.Fleet;

/// <summary>The real service, in a process of its own, on the demo's simulated hosts.</summary>
internal static class FleetBenchmark
{
    private const int SlowestShown = 4;

    public static Command Create()
    {
        var sizes = new Argument<int[]>("hosts") { Description = "The sizes of fleet to measure.", DefaultValueFactory = _ => [10_000, 100_000] };
        var every = new Option<bool>("--every") { Description = "Show the time of every list and page, not only the slowest." };
        var rounds = new Option<int>("--rounds") { Description = "How often to ask for each, idle and during a scan.", DefaultValueFactory = _ => 3 };
        var command = new Command("fleet", "Scan time, reply times and memory on simulated hosts.") { sizes, every, rounds };
        command.SetAction(async (arguments, cancellationToken) =>
        {
            foreach (var size in arguments.GetRequiredValue(sizes))
            {
                await MeasureAsync(size, Math.Max(arguments.GetValue(rounds), 1), arguments.GetValue(every) ? int.MaxValue : SlowestShown, cancellationToken);
            }
        });
        return command;
    }

    private static async Task MeasureAsync(int size, int rounds, int shown, CancellationToken cancellationToken)
    {
        await using var service = await SimulatedService.StartAsync(size);
        Console.WriteLine($"{size:N0} simulated hosts");
        Console.WriteLine($"  First scan: {await service.ScanAsync(cancellationToken)}");
        Console.WriteLine($"  Unchanged rescan: {await service.ScanAsync(cancellationToken)}");

        var paths = await ReplyTimes.PathsAsync(service.Api, size);
        var (first, idle, busy) = (new ReplyTimes(service, paths), new ReplyTimes(service, paths), new ReplyTimes(service, paths));
        await first.SampleAsync(rounds: 1, () => Task.CompletedTask);
        first.Print("First request after start", shown);
        await idle.SampleAsync(rounds, () => Task.CompletedTask);
        idle.Print("Idle", shown);
        await busy.SampleAsync(rounds, service.KeepScanningAsync);
        busy.Print("During a scan", shown);
        Console.WriteLine($"  Peak memory: {service.PeakBytes / 1e6:0} MB; database: {service.DatabaseBytes / 1e6:0} MB");
    }
}
