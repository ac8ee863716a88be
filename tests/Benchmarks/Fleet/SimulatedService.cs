using System.Diagnostics;
using System.Text.RegularExpressions;
using PathFleet.Harness;

namespace PathFleet.Benchmarks.Fleet;

/// <param name="Cpu">The service's, with its simulated hosts and without a database server.</param>
internal sealed record Cost(TimeSpan Time, TimeSpan Cpu)
{
    public static Cost Median(IReadOnlyCollection<Cost> costs) => costs.OrderBy(cost => cost.Time).ElementAt(costs.Count / 2);

    public override string ToString() => $"{Time.TotalSeconds:0.0} s, {Cpu.TotalSeconds:0.0} s of CPU";
}

/// <summary>One process of <see cref="NodeCommand"/>.</summary>
internal sealed partial class SimulatedService(PathFleetProcess process, ApiClient api) : IAsyncDisposable
{
    private string? _scan;

    public ApiClient Api => api;

    public FormClient Browser { get; } = new(process.Address);

    public long PeakBytes => Refreshed().PeakWorkingSet64;

    /// <param name="latency">Of each call to a host, in milliseconds.</param>
    public static async Task<SimulatedService> StartAsync(TestInstall install, int latency = 0)
    {
        // With the runtime settings of the program itself.
        var runtime = Path.Combine(AppContext.BaseDirectory, "pathfleet.runtimeconfig.json");
        string[] arguments = ["exec", "--runtimeconfig", runtime, typeof(NodeCommand).Assembly.Location, NodeCommand.Name, install.DataFolder, $"{latency}"];
        var process = await new PathFleetProcess(arguments, install.Settings, "dotnet").ListeningAsync();
        await Wait.UntilAsync(() => Greeting().IsMatch(process.Output));
        var greeting = Greeting().Match(process.Output).Groups;
        var service = new SimulatedService(process, new ApiClient(process.Address, greeting[1].Value));
        await service.Browser.GetAsync(greeting[2].Value);
        return service;
    }

    public Task<Cost> ScanAsync(CancellationToken cancellationToken) => MeasureAsync(() => api.ScanFleetAsync(cancellationToken));

    public Task<Cost> PlanAsync(CancellationToken cancellationToken) => MeasureAsync(() => api.PlanFleetAsync(cancellationToken));

    public async Task<Cost> MeasureAsync(Func<Task> work)
    {
        var (clock, cpu) = (Stopwatch.StartNew(), Refreshed().TotalProcessorTime);
        await work();
        return new Cost(clock.Elapsed, Refreshed().TotalProcessorTime - cpu);
    }

    /// <summary>Starts a scan unless the last one has at least a tenth still to do.</summary>
    public async Task KeepScanningAsync()
    {
        if (_scan is null || await api.GetAsync(_scan) is var scan && (int)scan["done"]! > (int)scan["total"]! * 0.9)
        {
            _scan = $"scans/{(await api.PostAsync("scans", new { all = true }))["id"]}";
        }
    }

    public async ValueTask DisposeAsync()
    {
        Browser.Dispose();
        await process.StopAsync();
        await process.DisposeAsync();
    }

    [GeneratedRegex(@"Token (\S+) and link (\S+)\n")]
    private static partial Regex Greeting();

    private Process Refreshed()
    {
        process.Process.Refresh();
        return process.Process;
    }
}
