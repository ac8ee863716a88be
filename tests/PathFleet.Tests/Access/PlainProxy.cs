using System.Net.Sockets;
using System.Text;
using PathFleet.Lab;

namespace PathFleet.Tests.Access;

/// <summary>A reverse proxy for GET requests that, like many, replaces the Host header and says nothing of the original.</summary>
internal sealed class PlainProxy(string address) : LoopbackServer(address)
{
    public Uri Url => new($"http://{Address}:{Port}/");

    public Uri Target { get; set; } = null!;

    protected override async Task ServeAsync(NetworkStream client, CancellationToken cancellationToken)
    {
        using var reader = new StreamReader(client, Encoding.Latin1);
        var request = new StringBuilder();
        while (await reader.ReadLineAsync(cancellationToken) is { Length: > 0 } line)
        {
            request.Append(line.StartsWith("Host:", StringComparison.Ordinal) ? $"Host: {Target.Authority}" : line).Append("\r\n");
        }

        using var service = new TcpClient();
        await service.ConnectAsync(Target.Host, Target.Port, cancellationToken);
        await service.GetStream().WriteAsync(Encoding.Latin1.GetBytes($"{request}Connection: close\r\n\r\n"), cancellationToken);
        await service.GetStream().CopyToAsync(client, cancellationToken);
    }
}
