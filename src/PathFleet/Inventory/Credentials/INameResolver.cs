using System.Net;
using System.Net.Sockets;
using PathFleet.Remote;

namespace PathFleet.Inventory.Credentials;

/// <summary>Asked only when a scope holds networks and no name pattern decides.</summary>
internal interface INameResolver
{
    /// <exception cref="HostException">The name does not resolve.</exception>
    Task<IPAddress[]> ResolveAsync(string name, CancellationToken cancellationToken);
}

internal sealed class DnsResolver(ConnectionOptions options, TimeProvider time) : INameResolver
{
    public async Task<IPAddress[]> ResolveAsync(string name, CancellationToken cancellationToken)
    {
        try
        {
            return await Dns.GetHostAddressesAsync(name, cancellationToken).WaitAsync(options.ConnectTimeout, time, cancellationToken);
        }
        catch (Exception exception) when (exception is SocketException or TimeoutException)
        {
            throw new HostException(HostErrorKind.Unreachable, $"The name {name} does not resolve.", "Check its spelling and this machine's DNS, or give the host an address.", exception)
            {
                Step = ConnectionStep.Name,
            };
        }
    }
}
