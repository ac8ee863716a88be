using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;

namespace PathFleet.Tests.Audit.Scans;

/// <summary>A service on simulated hosts. Tests that share one keep to hosts of their own.</summary>
public sealed class ScanRig : IAsyncLifetime
{
    private static int _hostsMade;

    internal WatchedHosts Hosts { get; init; } = new();

    internal ShiftedClock Clock { get; } = new();

    internal TestService Service { get; private set; } = null!;

    internal ApiClient Api { get; private set; } = null!;

    private TestInstall? Install { get; init; }

    private (string Key, string? Value)[] Settings { get; init; } = [];

    public async ValueTask InitializeAsync()
    {
        Service = Install is null ? await TestService.StartAsync(Simulate, Settings) : await TestService.StartAsync(Install, Simulate);
        Api = await Service.ClientAsync();

        void Simulate(IServiceCollection services) => services.AddSingleton<IHostConnector>(Hosts).AddSingleton<TimeProvider>(Clock);
    }

    public ValueTask DisposeAsync() => Service.DisposeAsync();

    internal static Task<ScanRig> StartAsync(params (string Key, string? Value)[] settings) => StartedAsync(new ScanRig { Settings = settings });

    internal static Task<ScanRig> StartAsync(TestInstall install, WatchedHosts hosts) => StartedAsync(new ScanRig { Install = install, Hosts = hosts });

    internal async Task<SimulatedHost> AddAsync(params string[] tags) => (await AddAsync(1, tags))[0];

    /// <summary>Stock hosts, whose names sort in the order they were made.</summary>
    internal async Task<SimulatedHost[]> AddAsync(int count, params string[] tags)
    {
        SimulatedHost[] hosts = [.. Enumerable.Range(0, count).Select(_ => Hosts.Fleet.Add($"host{Interlocked.Increment(ref _hostsMade):D6}.test"))];
        await Api.PostAsync("hosts", new { hosts = hosts.Select(host => new { host.Name, tags }) });
        return hosts;
    }

    /// <returns>The scan's path in the API.</returns>
    internal async Task<string> BeginScanAsync(params SimulatedHost[] hosts) => $"scans/{(await Api.PostAsync("scans", new { hosts = hosts.Select(host => host.Name) }))["id"]}";

    internal async Task<JsonNode> ScanAsync(params SimulatedHost[] hosts) => await Api.WaitForStateAsync(await BeginScanAsync(hosts), "completed");

    internal Task<JsonNode> DetailAsync(SimulatedHost host) => Api.GetAsync($"hosts/{host.Name}");

    internal async Task<JsonNode[]> ItemsAsync(string path) => [.. (await Api.GetAsync(path))["items"]!.AsArray().OfType<JsonNode>()];

    private static async Task<ScanRig> StartedAsync(ScanRig fleet)
    {
        await fleet.InitializeAsync();
        return fleet;
    }
}
