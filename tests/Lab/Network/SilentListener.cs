using System.Net.Sockets;

namespace PathFleet.Lab;

/// <summary>A host that accepts connections and never answers.</summary>
public sealed class SilentListener(string? address = null, int port = 0) : LoopbackServer(address, port)
{
    protected override Task ServeAsync(NetworkStream client, CancellationToken cancellationToken) =>
        client.CopyToAsync(Stream.Null, 1024, cancellationToken);
}
