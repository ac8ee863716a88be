using System.Net;
using System.Net.Sockets;

namespace PathFleet.Notifications.Webhooks;

internal sealed class RefusedAddressException() : Exception(AddressGuard.Reason);

/// <summary>Keeps webhooks from link-local addresses, where a cloud machine's own services answer whoever asks.</summary>
internal sealed class AddressGuard(IWebhookNetwork network, WebhookSettings settings)
{
    public const string Reason = "The address is link-local, which is refused unless PathFleet:Webhooks:AllowLinkLocal is set";

    private static readonly IPNetwork LinkLocalV4 = IPNetwork.Parse("169.254.0.0/16");

    // Besides mapped addresses, these end in an IPv4 address: the old compatible form, and NAT64.
    private static readonly IPNetwork[] Wrappers = [IPNetwork.Parse("::/96"), IPNetwork.Parse("64:ff9b::/96")];

    public bool Allows(IPAddress address) => settings.AllowLinkLocal || !IsLinkLocal(address);

    /// <summary>False when the address is a number that is refused. A name can only be judged when it is dialled.</summary>
    public bool MayAllow(Uri url) => !IPAddress.TryParse(url.IdnHost, out var address) || Allows(address);

    /// <summary>Dials the very addresses that it judged, so a name that resolves differently the next time gains nothing.</summary>
    public async ValueTask<Stream> ConnectAsync(DnsEndPoint target, CancellationToken cancellationToken)
    {
        var found = await ResolveAsync(target.Host, cancellationToken);
        var allowed = Array.FindAll(found, Allows);
        if (allowed.Length == 0)
        {
            throw found.Length == 0 ? new SocketException((int)SocketError.HostNotFound) : new RefusedAddressException();
        }

        return await network.DialAsync(allowed, target.Port, cancellationToken);
    }

    /// <summary>A proxy chooses among a name's addresses itself, so all that this machine can find must pass.</summary>
    public async Task CheckForProxyAsync(Uri url, CancellationToken cancellationToken)
    {
        try
        {
            if (!Array.TrueForAll(await ResolveAsync(url.IdnHost, cancellationToken), Allows))
            {
                throw new RefusedAddressException();
            }
        }
        catch (SocketException)
        {
            // On a closed network, only the proxy can resolve outside names.
        }
    }

    private static bool IsLinkLocal(IPAddress address)
    {
        var bytes = address.GetAddressBytes();
        var unscoped = new IPAddress(bytes);
        var wrapsV4 = address.IsIPv4MappedToIPv6 || Wrappers.Any(wrapper => wrapper.Contains(unscoped));
        return address.IsIPv6LinkLocal || LinkLocalV4.Contains(wrapsV4 ? new IPAddress(bytes.AsSpan(^4)) : unscoped);
    }

    private async Task<IPAddress[]> ResolveAsync(string host, CancellationToken cancellationToken) =>
        IPAddress.TryParse(host, out var address) ? [address] : await network.ResolveAsync(host, cancellationToken);
}
