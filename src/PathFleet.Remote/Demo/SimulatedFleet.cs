using System.Collections.Concurrent;

namespace PathFleet.Remote.Demo;

/// <summary>Connects to simulated hosts by address, and never to the network: any other address is unreachable.</summary>
public sealed class SimulatedFleet : IHostConnector
{
    private readonly ConcurrentDictionary<string, SimulatedHost> _hosts = new(StringComparer.OrdinalIgnoreCase);

    public SimulatedFleet(params IEnumerable<SimulatedHost> hosts)
    {
        foreach (var host in hosts)
        {
            Add(host);
        }
    }

    /// <summary>How long each call to a host takes.</summary>
    public TimeSpan Latency { get; set; }

    /// <summary>In order of name.</summary>
    public IReadOnlyList<SimulatedHost> Hosts => [.. _hosts.Values.OrderBy(host => host.Name, StringComparer.OrdinalIgnoreCase)];

    public SimulatedHost this[string name] => _hosts[name];

    /// <summary>Adds a stock host, and returns it for editing.</summary>
    public SimulatedHost Add(string name) => Add(new SimulatedHost(name));

    public SimulatedHost Add(SimulatedHost host) => _hosts[host.Name] = host;

    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken) =>
        _hosts.TryGetValue(target.Address, out var host)
            ? await new SimulatedSession(host, Latency).OpenAsync(target, gate, cancellationToken)
            : throw NoSuchHost(target);

    internal static HostException NoSuchHost(HostTarget target) =>
        new(HostErrorKind.Unreachable, $"No simulated host is called {target.Address}.", "Real hosts are reached by pathfleet serve, never by the demo.")
        {
            Step = ConnectionStep.Name,
        };
}
