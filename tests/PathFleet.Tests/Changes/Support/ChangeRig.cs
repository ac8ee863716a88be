using Microsoft.Extensions.DependencyInjection;
using PathFleet.Changes.Routines;
using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Platform.Jobs;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Changes.Support;

/// <summary>The real service on simulated hosts. Tests share one, each with hosts of its own.</summary>
public sealed class ChangeRig : IAsyncLifetime
{
    public const string Tools = @"C:\Tools";

    private int _named;

    public ChangeRig()
        : this(new TestInstall())
    {
    }

    private ChangeRig(TestInstall install) =>
        Install = install.With(("PathFleet:Changes:ReconnectPause", "00:00:00"), ("PathFleet:Changes:RecheckInterval", "00:00:00.1"));

    /// <summary>What the default clean-up turns <see cref="Untidy"/> into.</summary>
    internal static StoredValue Tidy { get; } = StoredValue.FromText($"{SimulatedHost.StockPath};{Tools}");

    internal static StoredValue Untidy { get; } = StoredValue.FromText($@"{SimulatedHost.StockPath};{Tools};;C:\Gone;c:\tools\");

    internal TappedFleet Fleet { get; init; } = new();

    internal CommitFaults Commits { get; } = new();

    internal ShiftedClock Clock { get; private init; } = new();

    internal TestInstall Install { get; }

    internal TestService Service { get; private set; } = null!;

    internal ChangeDesk Desk { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Service = await TestService.StartAsync(Install, services => services
            .AddSingleton<IHostConnector>(Fleet)
            .AddSingleton<TimeProvider>(Clock)
            .ConfigureDbContext<FleetDbContext>(options => options.AddInterceptors(Commits), ServiceLifetime.Singleton));
        Desk = new ChangeDesk(await Service.ClientAsync(Role.Operator), await Service.ClientAsync(Role.Approver));

        // The daily scan would fire when a test puts the clock forward.
        foreach (var schedule in (await Desk.Author.GetAsync("schedules"))["items"]!.AsArray())
        {
            (await Desk.Author.SendAsync(HttpMethod.Delete, $"schedules/{schedule!["name"]}")).Success();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        Install.Dispose();
    }

    /// <summary>One for a test that needs settings or restarts of its own.</summary>
    internal static async Task<ChangeRig> StartAsync(params (string Key, string? Value)[] settings)
    {
        var rig = new ChangeRig();
        rig.Install.With(settings);
        await rig.InitializeAsync();
        return rig;
    }

    /// <summary>On an install of the test's own, which goes when the rig does.</summary>
    internal static async Task<ChangeRig> StartAsync(TestInstall install, TappedFleet fleet, ShiftedClock? clock = null, Action<ChangeRig>? beforeStart = null)
    {
        var rig = new ChangeRig(install) { Fleet = fleet, Clock = clock ?? new ShiftedClock() };
        beforeStart?.Invoke(rig);
        await rig.InitializeAsync();
        return rig;
    }

    /// <summary>Stops the service, does something meanwhile, and starts it again.</summary>
    internal async Task RestartAsync(Action? meanwhile = null)
    {
        await Service.DisposeAsync();
        meanwhile?.Invoke();
        await InitializeAsync();
    }

    /// <summary>Hosts with an <see cref="Untidy"/> PATH, in order of name.</summary>
    internal async Task<SimulatedHost[]> AddHostsAsync(int count, params string[] tags)
    {
        var model = new SimulatedHost("model") { Path = Untidy }.AddFolder(Tools, "tool.exe");
        SimulatedHost[] hosts = [.. Enumerable.Range(0, count).Select(_ => Fleet.Simulated.Add(model.Copy($"h{Interlocked.Increment(ref _named):00000}.test")))];
        await Desk.Author.PostAsync("hosts", new { hosts = hosts.Select(host => new { name = host.Name, tags }) });
        return hosts;
    }

    internal async Task<SimulatedHost> AddHostAsync() => (await AddHostsAsync(1))[0];

    internal Task<TestChange> PlanAsync(IEnumerable<SimulatedHost> hosts, object[]? fixes = null, object? rollout = null) =>
        Desk.PlanAsync(hosts.Select(host => host.Name), fixes, rollout);

    internal Task ScanAsync(params SimulatedHost[] hosts) => Desk.Author.ScanAsync(new { hosts = hosts.Select(host => host.Name) });

    internal Task WakeRoutinesAsync() => Service.Services.GetRequiredService<Workers>().WakeAsync<AfterScans>();

    /// <summary>Returns once the worker has planned another change, and so has had every chance to start what is waiting.</summary>
    internal async Task LetTheWorkerRunAsync() => await (await PlanAsync([await AddHostAsync()])).ApplyAsync();
}

internal static class SimulatedHostExtensions
{
    public static SimulatedHost CalledItself(this SimulatedHost host, string name) =>
        host.SetValue(KeyPath.Machine(@"SYSTEM\CurrentControlSet\Control\ComputerName\ActiveComputerName"), "ComputerName", name);

    public static int PathWrites(this SimulatedHost host) => host.Writes.Count(write => write.Key == KeyPath.MachineEnvironment);

    public static StoredValue? Backup(this SimulatedHost host, int number) => host.GetValue(KeyPath.Backups, $"PATH_backup_{number}");

    /// <summary>It can be read, and refuses the first write.</summary>
    public static void DenyBackups(this SimulatedHost host) => host.AddKey(KeyPath.Backups, denied: true);
}
