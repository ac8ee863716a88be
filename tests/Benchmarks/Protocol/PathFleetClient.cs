using PathFleet.Core.HostLists;
using PathFleet.Lab;
using PathFleet.Remote;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>All that a scan reads from a host, without the service around it: also ACLs, variables, users, versions and the start time.</summary>
internal sealed class PathFleetClient : IAuditClient
{
    private readonly HostConnector _connector = new(new ConnectionOptions(), TimeProvider.System);

    public string Name => "PathFleet's client";

    public Task<int> AuditAsync(string address, int port, int hosts, int parallel, CancellationToken cancellationToken) => Audits.SumAsync(
        hosts,
        parallel,
        async () =>
        {
            await using var session = await _connector.ConnectAsync(new HostTarget("host", address, port, Transport.Registry, SambaHost.Admin), ILogonGate.Open, cancellationToken);
            return Audits.FilesIn(await Audits.ScanAsync(session, earlier: null, cancellationToken));
        });
}
