using PathFleet.Core.HostLists;
using PathFleet.Remote.Cim.Mmi;
using PathFleet.Remote.Cim.WsMan;
using PathFleet.Remote.Native;
using PathFleet.Remote.RemoteRegistry;

namespace PathFleet.Remote;

/// <summary>Picks the implementation for a host by its transport, its credential and the system that PathFleet runs on.</summary>
public sealed class HostConnector(ConnectionOptions options, TimeProvider time) : IHostConnector
{
    private readonly RemoteRegistryConnector _remoteRegistry = new(options, time);
    private readonly WsManConnector _wsMan = new(options, time);
    private readonly BlockingCalls _blockingCalls = new(options.ReplyTimeout, time);

    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken) =>
        await Pick(target).ConnectAsync(target, gate, cancellationToken);

    private IHostConnector Pick(HostTarget target) => target switch
    {
        { Transport: Transport.Registry, Credential: null } when OperatingSystem.IsWindows() => new NativeConnector(options, _blockingCalls, time),
        { Transport: Transport.Cim, Credential: null or { Password: not null } } when OperatingSystem.IsWindows() => new MmiConnector(options, _blockingCalls, time),
        { Credential: null } => throw new HostException(HostErrorKind.NoCredential, $"{target.Name} has no credential, and only on Windows can PathFleet log on as itself."),
        { Transport: Transport.Cim } => _wsMan,
        _ => _remoteRegistry,
    };
}
