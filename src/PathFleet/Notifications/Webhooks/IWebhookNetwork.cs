using System.Net;

namespace PathFleet.Notifications.Webhooks;

/// <summary>All that sending a webhook asks of the network, so that the guard can be tested without any.</summary>
internal interface IWebhookNetwork
{
    /// <summary>Null for the system's.</summary>
    IWebProxy? Proxy { get; }

    Task<IPAddress[]> ResolveAsync(string host, CancellationToken cancellationToken);

    /// <summary>Connects to the first of the addresses that answers.</summary>
    Task<Stream> DialAsync(IPAddress[] addresses, int port, CancellationToken cancellationToken);
}
