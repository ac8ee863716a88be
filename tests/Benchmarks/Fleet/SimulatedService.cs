using System.Diagnostics;
using System.Text.RegularExpressions;
using PathFleet.Harness;
using PathFleet.Platform.Configuration;
using PathFleet.Remote.Demo;

namespace PathFleet.Benchmarks.Fleet;

/// <summary>A demo of one host, to which the others are added through the API, so that their first scan can be timed alone.</summary>
internal sealed partial class SimulatedService(TestInstall install, PathFleetProcess process, ApiClient api) : IAsyncDisposable
{
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(200);

    private string? _scan;

    public ApiClient Api => api;

    public FormClient Browser { get; } = new(process.Address);

    public long PeakBytes => Refreshed().PeakWorkingSet64;

    public long DatabaseBytes => new FileInfo(Path.Combine(install.DataFolder, "pathfleet.db")).Length;

    public static async Task<SimulatedService> StartAsync(int hosts)
    {
        var install = TestInstall.OnSqlite();
        var process = await PathFleetProcess.ServeAsync(install, "demo", "--hosts", "1");
        var service = new SimulatedService(install, process, new ApiClient(process.Address, await PathFleetProcess.CreateTokenAsync(install, "benchmark", "admin")));
        await Wait.UntilAsync(() => SignInLink().IsMatch(process.Output));
        await service.Browser.GetAsync(SignInLink().Match(process.Output).Groups[1].Value);

        var fleet = new DemoFleet(DemoPlan.DefaultSeed, new DemoJournal(install.DataFolder), TimeProvider.System);
        foreach (var chunk in Enumerable.Range(1, hosts - 1).Select(fleet.Describe).Chunk(10_000))
        {
            await service.Api.PostAsync("hosts", new { hosts = chunk.Select(host => new { host.Name, host.Tags, credential = "demo" }) });
        }

        return service;
    }

    /// <returns>Its time and outcome, in words.</returns>
    public async Task<string> ScanAsync(CancellationToken cancellationToken)
    {
        var (clock, cpu) = (Stopwatch.StartNew(), Refreshed().TotalProcessorTime);
        var scan = await api.PostAsync("scans", new { all = true });
        while ((string?)scan["state"] == "running")
        {
            await Task.Delay(PollEvery, cancellationToken);
            scan = await api.GetAsync($"scans/{scan["id"]}");
        }

        return $"{clock.Elapsed.TotalSeconds:0.0} s, {(Refreshed().TotalProcessorTime - cpu).TotalSeconds:0.0} s of CPU; "
            + $"{scan["done"]} done, of which {scan["failed"]} simulate a failure; peak so far {PeakBytes / 1e6:0} MB";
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
        install.Dispose();
    }

    [GeneratedRegex(@"Sign in as demo-admin: (\S+)")]
    private static partial Regex SignInLink();

    private Process Refreshed()
    {
        process.Process.Refresh();
        return process.Process;
    }
}
