using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using PathFleet.Harness;
using PathFleet.Lab;

namespace PathFleet.Tests.Notifications.Webhooks;

/// <summary>Keeps what is posted to it. Every reply names this server as a place to be redirected to.</summary>
internal sealed class Receiver() : LoopbackServer("127.0.0.1")
{
    public int Status { get; set; } = 204;

    public ConcurrentQueue<Received> Messages { get; } = [];

    public string Url => $"http://{Address}:{Port}/hooks/private-path";

    public async Task<Received> WaitForAsync(int count)
    {
        await Wait.UntilAsync(() => Messages.Count >= count);
        return Messages.ElementAt(count - 1);
    }

    protected override async Task ServeAsync(NetworkStream client, CancellationToken cancellationToken)
    {
        using var reader = new StreamReader(client, Encoding.Latin1);
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (await reader.ReadLineAsync(cancellationToken) is { Length: > 0 } line && line.Split(' ', 2) is [var name, var value])
        {
            headers[name.TrimEnd(':')] = value;
        }

        var (body, status) = (new char[int.Parse(headers["Content-Length"], System.Globalization.CultureInfo.InvariantCulture)], Status);
        await reader.ReadBlockAsync(body, cancellationToken);
        Messages.Enqueue(new Received(headers, Encoding.Latin1.GetBytes(body)));
        await client.WriteAsync(Encoding.ASCII.GetBytes($"HTTP/1.1 {status} X\r\nLocation: {Url}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n"), cancellationToken);
    }
}

internal sealed record Received(Dictionary<string, string> Headers, byte[] Body)
{
    public JsonNode Json => JsonNode.Parse(Body)!;

    public bool IsSignedWith(string secret)
    {
        byte[] signed = [.. Encoding.ASCII.GetBytes($"{Headers["webhook-id"]}.{Headers["webhook-timestamp"]}."), .. Body];
        return Headers["webhook-signature"] == $"v1,{Convert.ToBase64String(HMACSHA256.HashData(Convert.FromBase64String(secret["whsec_".Length..]), signed))}";
    }
}
