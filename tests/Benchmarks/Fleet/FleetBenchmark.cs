using System.CommandLine;
using System.Diagnostics;

namespace PathFleet.Benchmarks.Fleet;

/// <summary>Scans, a dry run, reply times and memory, at each of some sizes of fleet.</summary>
internal static class FleetBenchmark
{
    private const int SlowestShown = 6;

    private static readonly Argument<int[]> Sizes = new("hosts") { Description = "The sizes of fleet to measure.", DefaultValueFactory = _ => [10_000, 100_000] };
    private static readonly Option<bool> Postgres = new("--postgres") { Description = "Use the server that PATHFLEET_TEST_POSTGRES names." };
    private static readonly Option<bool> Every = new("--every") { Description = "Show the time of every list and page, not only the slowest." };
    private static readonly Option<bool> Busy = new("--busy") { Description = "Also ask for them during a scan." };
    private static readonly Option<int> Rounds = new("--rounds") { Description = "How often to ask for each; 0 for never.", DefaultValueFactory = _ => 3 };
    private static readonly Option<double> Minutes = new("--minutes") { Description = "Give up on a size after this long.", DefaultValueFactory = _ => 60 };

    public static Command Create()
    {
        var command = new Command("fleet", "Scans, a dry run, reply times and memory on simulated hosts.") { Sizes, Postgres, Every, Busy, Rounds, Minutes };
        command.SetAction(async (arguments, cancellationToken) =>
        {
            Figures? smaller = null;
            foreach (var size in arguments.GetRequiredValue(Sizes))
            {
                var figures = await TryAsync(size, arguments, cancellationToken);
                if (smaller is not null && figures is not null)
                {
                    Console.WriteLine($"  For {(double)size / smaller.Hosts:0.#} times the hosts: {figures.Against(smaller)}");
                }

                smaller = figures;
            }
        });
        return command;
    }

    /// <summary>Null when the time ran out.</summary>
    private static async Task<Figures?> TryAsync(int size, ParseResult arguments, CancellationToken cancellationToken)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(TimeSpan.FromMinutes(arguments.GetValue(Minutes)));
        await using var database = new Database(arguments.GetValue(Postgres));
        await using var service = await SimulatedService.StartAsync(database.Install);
        Console.WriteLine($"{size:N0} simulated hosts on {database.Name}");
        Figures? figures = null;
        try
        {
            figures = await MeasureAsync(size, service, database, limit.Token);
            await AskAsync(size, service, arguments, limit.Token);
        }
        catch (OperationCanceledException stopped) when (limit.IsCancellationRequested)
        {
            Console.WriteLine($"  Stopped at the time limit. {stopped.Message}");
        }

        Console.WriteLine($"  Peak memory: {service.PeakBytes / 1e6:0} MB; database: {await database.BytesAsync() / 1e6:0} MB");
        return figures is null ? null : figures with { PeakBytes = service.PeakBytes };
    }

    private static async Task<Figures> MeasureAsync(int size, SimulatedService service, Database database, CancellationToken cancellationToken)
    {
        var clock = Stopwatch.StartNew();
        await service.Api.EnrolAsync(size, cancellationToken);
        Console.WriteLine($"  Adding them: {clock.Elapsed.TotalSeconds:0.0} s");
        var first = await service.ScanAsync(cancellationToken);
        Console.WriteLine($"  First scan: {first}; {await database.BytesAsync() / 1e6:0} MB for {await database.VarietyAsync()}");
        var rescan = await service.ScanAsync(cancellationToken);
        Console.WriteLine($"  Unchanged rescan: {rescan}; peak so far {service.PeakBytes / 1e6:0} MB");
        var plan = await service.PlanAsync(cancellationToken);
        Console.WriteLine($"  Dry run: {plan}; {plan.Time / rescan.Time:0.00} times the rescan; peak so far {service.PeakBytes / 1e6:0} MB");
        return new Figures(size, first, rescan, plan, PeakBytes: 0);
    }

    private static async Task AskAsync(int size, SimulatedService service, ParseResult arguments, CancellationToken cancellationToken)
    {
        var rounds = arguments.GetValue(Rounds);
        if (rounds < 1)
        {
            return;
        }

        var paths = await ReplyTimes.PathsAsync(service.Api, size);
        await SampleAsync("First request", times: 1, isBusy: false);
        await SampleAsync("Idle", rounds, isBusy: false);
        if (arguments.GetValue(Busy))
        {
            await SampleAsync("During a scan", rounds, isBusy: true);
        }

        async Task SampleAsync(string title, int times, bool isBusy)
        {
            var replies = new ReplyTimes(service, paths);
            await replies.SampleAsync(times, () => (isBusy ? service.KeepScanningAsync() : Task.Delay(0, cancellationToken)).WaitAsync(cancellationToken));
            replies.Print(title, arguments.GetValue(Every) ? int.MaxValue : SlowestShown);
        }
    }

    private sealed record Figures(int Hosts, Cost First, Cost Rescan, Cost Plan, long PeakBytes)
    {
        public string Against(Figures other) =>
            $"first scan {First.Time / other.First.Time:0.0}, rescan {Rescan.Time / other.Rescan.Time:0.0}, dry run {Plan.Time / other.Plan.Time:0.0} "
            + $"and memory {(double)PeakBytes / other.PeakBytes:0.0} times as much";
    }
}
