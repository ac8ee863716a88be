using PathFleet.Remote;
using PathFleet.Storage.Hosts;

namespace PathFleet.Hosts;

/// <summary>The one way in which the service reaches a host.</summary>
internal sealed class HostDialer(IHostConnector connector)
{
    public DialRun BeginRun() => new(connector);
}

/// <summary>The connections of one scan or change. Safe to use from many tasks at once.</summary>
internal sealed class DialRun(IHostConnector connector)
{
    /// <summary>Fails only with a <see cref="HostException"/> or by cancellation.</summary>
    public Task<IHostSession> ConnectAsync(FleetHost host, CancellationToken cancellationToken) =>
        connector.ConnectAsync(new HostTarget(host.Name, host.Address ?? host.Name, host.Port, host.Transport, null), ILogonGate.Open, cancellationToken);
}
