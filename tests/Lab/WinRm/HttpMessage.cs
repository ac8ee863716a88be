using System.Globalization;
using System.Text;

namespace PathFleet.Lab;

/// <summary>An HTTP/1.1 request or reply, plain enough for a test to alter.</summary>
public sealed record HttpMessage(string FirstLine, IReadOnlyList<string> Headers, byte[] Body)
{
    public static HttpMessage Reply(int status, byte[]? body = null, params string[] headers) => new($"HTTP/1.1 {status} ", headers, body ?? []);

    /// <summary>Throws <see cref="EndOfStreamException"/> when the client has gone.</summary>
    public static async Task<HttpMessage> ReadAsync(Stream stream, CancellationToken cancellationToken)
    {
        var head = new List<byte>();
        var next = new byte[1];
        while (head is not [.., 13, 10, 13, 10])
        {
            await stream.ReadExactlyAsync(next, cancellationToken);
            head.Add(next[0]);
        }

        var lines = Encoding.Latin1.GetString([.. head]).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        var message = new HttpMessage(lines[0], lines[1..], []);
        var body = new byte[int.Parse(message.Header("Content-Length") ?? "0", CultureInfo.InvariantCulture)];
        await stream.ReadExactlyAsync(body, cancellationToken);
        return message with { Body = body };
    }

    public string? Header(string name) =>
        Headers.FirstOrDefault(line => line.StartsWith($"{name}:", StringComparison.OrdinalIgnoreCase))?[(name.Length + 1)..].Trim();

    public byte[] ToBytes() => [.. Encoding.Latin1.GetBytes(string.Join("\r\n", [FirstLine, .. Headers, $"Content-Length: {Body.Length}", "", ""])), .. Body];
}
