using PathFleet.Core.HostLists;

namespace PathFleet.Remote;

/// <summary>Picks the implementation for a host by its transport, its credential and the system that PathFleet runs on.</summary>
public sealed class HostConnector(ConnectionOptions options, TimeProvider time) : IHostConnector
{
    private readonly Dictionary<Transport, IHostConnector> _withCredential = Connectors(options, time);

    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken) =>
        await Pick(target).ConnectAsync(target, gate, cancellationToken);

    private static Dictionary<Transport, IHostConnector> Connectors(ConnectionOptions options, TimeProvider time) => [];

    private IHostConnector Pick(HostTarget target)
    {
        if (target.Credential is null && !OperatingSystem.IsWindows())
        {
            throw new HostException(HostErrorKind.NoCredential, $"{target.Name} has no credential, and only on Windows can PathFleet log on as itself.");
        }

        return _withCredential.GetValueOrDefault(target.Transport)
            ?? throw new HostException(HostErrorKind.ServiceUnavailable, $"This build has no {target.Transport} transport.", "Use another transport.");
    }
}
