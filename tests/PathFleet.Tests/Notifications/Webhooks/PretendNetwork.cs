using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using PathFleet.Notifications.Webhooks;

namespace PathFleet.Tests.Notifications.Webhooks;

/// <summary>Resolves from a table, and only notes what it is asked to dial: every connection goes to the receiver on loopback.</summary>
internal sealed class PretendNetwork(Receiver receiver) : IWebhookNetwork
{
    public ConcurrentDictionary<string, string[]> Names { get; } = [];

    public ConcurrentQueue<string> Dialled { get; } = [];

    /// <summary>With no address, it is bypassed for everything.</summary>
    public IWebProxy Proxy { get; init; } = new WebProxy();

    public Task<IPAddress[]> ResolveAsync(string host, CancellationToken cancellationToken) => Names.TryGetValue(host, out var addresses)
        ? Task.FromResult(Array.ConvertAll(addresses, IPAddress.Parse))
        : throw new SocketException((int)SocketError.HostNotFound);

    public Task<Stream> DialAsync(IPAddress[] addresses, int port, CancellationToken cancellationToken)
    {
        Dialled.Enqueue(string.Join(' ', addresses.AsEnumerable()));
        return new SystemNetwork().DialAsync([IPAddress.Loopback], receiver.Port, cancellationToken);
    }
}
