using System.Collections.Concurrent;
using System.Net;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Harness;
using PathFleet.Inventory.Credentials;
using PathFleet.Inventory.Visiting;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage;

namespace PathFleet.Tests.Inventory.Credentials;

/// <summary>Hosts and DNS that record what was sent to them.</summary>
internal sealed class CountingHosts : IHostConnector, INameResolver
{
    private readonly SimulatedFleet _fleet = new(new SimulatedHost("any"));
    private int _failedLogons;

    public string Password { get; set; } = "Right-1";

    /// <summary>Runs before the gate, as connecting does.</summary>
    public Func<HostTarget, Task> Connect { get; set; } = _ => Task.CompletedTask;

    public Func<HostTarget, Task> LogOn { get; set; } = _ => Task.Delay(1);

    public ConcurrentQueue<HostTarget> Dialled { get; } = [];

    public Dictionary<string, string[]> Dns { get; } = [];

    public int FailedLogons => _failedLogons;

    /// <summary>One run over the hosts, all at once; each one's error, or null.</summary>
    public static async Task<Dictionary<string, HostErrorKind?>> DialAsync(TestService service, Func<string, bool>? only = null, DialRun? run = null)
    {
        run ??= service.Services.GetRequiredService<HostVisits>().BeginRun();
        var hosts = await service.UseAsync((FleetDbContext db) => db.ActiveHosts.AsNoTracking().OrderBy(host => host.Name).ToListAsync());
        var outcomes = await Task.WhenAll(hosts.Where(host => only?.Invoke(host.Name) != false).Select(async host =>
        {
            try
            {
                await using var session = await run.ConnectAsync(host, TestContext.Current.CancellationToken);
                return (host.Name, (HostErrorKind?)null);
            }
            catch (HostException failure)
            {
                return (host.Name, failure.Kind);
            }
        }));
        return outcomes.ToDictionary();
    }

    public void Install(IServiceCollection services) => services.AddSingleton<IHostConnector>(this).AddSingleton<INameResolver>(this);

    /// <summary>A host whose name starts with "odd" rejects every password.</summary>
    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
    {
        Dialled.Enqueue(target);
        await Connect(target);
        await gate.PassAsync(
            async _ =>
            {
                await LogOn(target);
                if (target.Credential is { } credential && (credential.Password != Password || target.Name.StartsWith("odd", StringComparison.Ordinal)))
                {
                    Interlocked.Increment(ref _failedLogons);
                    throw new HostException(HostErrorKind.LogonFailed, "Rejected.");
                }

                return true;
            },
            cancellationToken);
        return await _fleet.ConnectAsync(target with { Address = "any" }, ILogonGate.Open, cancellationToken);
    }

    public Task<IPAddress[]> ResolveAsync(string name, CancellationToken cancellationToken) =>
        Task.FromResult(Dns.GetValueOrDefault(name, []).Select(IPAddress.Parse).ToArray());
}
