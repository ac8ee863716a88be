using System.Buffers.Binary;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;

namespace PathFleet.Lab;

/// <summary>Stands between a client and a server, to delay, count, cut or tamper with their messages.</summary>
public sealed class TcpRelay(string serverAddress, int serverPort, string? address = null, int port = 0) : LoopbackServer(address, port)
{
    private readonly Lock _counts = new();
    private int _requests;
    private int _replies;
    private int _deepestRequest;
    private int _deepestReply;
    private long _bytesReceived;

    /// <summary>False for another protocol, whose messages are then whatever arrives together.</summary>
    public bool IsSmb { get; init; } = true;

    /// <summary>Added to every round trip. Messages sent together are delayed together, as on a long link.</summary>
    public TimeSpan Delay { get; set; }

    /// <summary>Sees every message, may change it, and decides its fate.</summary>
    public Func<RelayedMessage, RelayAction>? Intercept { get; set; }

    public int Requests => Volatile.Read(ref _requests);

    public int Replies => Volatile.Read(ref _replies);

    /// <summary>What the server has sent.</summary>
    public long BytesReceived => Interlocked.Read(ref _bytesReceived);

    /// <summary>
    /// The longest chain of requests that were each sent after a reply to the one before, over all connections, TCP's
    /// handshakes aside. Exact when <see cref="Delay"/> is well above the time either side spends working; never too low.
    /// </summary>
    public int RoundTrips => Volatile.Read(ref _deepestReply);

    public void CutBeforeRequest(int number) => CutAt(number, RelayAction.CutBefore);

    public void CutAfterRequest(int number) => CutAt(number, RelayAction.CutAfter);

    public void ResetCounts()
    {
        lock (_counts)
        {
            _requests = _replies = _deepestRequest = _deepestReply = 0;
            _bytesReceived = 0;
        }
    }

    protected override async Task ServeAsync(NetworkStream client, CancellationToken cancellationToken)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(IPAddress.Parse(serverAddress), serverPort, cancellationToken);
        await using var server = new NetworkStream(socket);
        using var link = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var held = Channel.CreateUnbounded<HeldRequest>();
        var lastRequestSent = new TaskCompletionSource();

        var receiving = ReceiveRequestsAsync(client, held.Writer, link.Token);
        var sending = SendRequestsAsync(held.Reader, server, lastRequestSent, link.Token);
        var replying = PassRepliesAsync(server, client, lastRequestSent.Task, link.Token);
        var first = await Task.WhenAny(sending, replying);
        if (first == sending && lastRequestSent.Task.IsCompleted)
        {
            // The cut comes when the host replies, which proves that it has acted.
            await Task.WhenAny(replying);
        }

        await link.CancelAsync();
        await Task.WhenAll(receiving, sending, replying);
    }

    private void CutAt(int number, RelayAction cut) =>
        Intercept = message => message.IsRequest && message.Number == number ? cut : RelayAction.Forward;

    private async Task ReceiveRequestsAsync(Stream client, ChannelWriter<HeldRequest> held, CancellationToken cancellationToken)
    {
        try
        {
            while (true)
            {
                var bytes = await ReadAsync(client, cancellationToken);
                var message = new RelayedMessage(isRequest: true, Interlocked.Increment(ref _requests), bytes);
                held.TryWrite(new HeldRequest(message, RoundTrips + 1, Stopwatch.GetTimestamp()));
            }
        }
        finally
        {
            held.Complete();
        }
    }

    private async Task SendRequestsAsync(ChannelReader<HeldRequest> held, Stream server, TaskCompletionSource lastRequestSent, CancellationToken cancellationToken)
    {
        await foreach (var (message, depth, arrived) in held.ReadAllAsync(cancellationToken))
        {
            var wait = Delay - Stopwatch.GetElapsedTime(arrived);
            if (wait > TimeSpan.Zero)
            {
                await Task.Delay(wait, cancellationToken);
            }

            var action = Intercept?.Invoke(message) ?? RelayAction.Forward;
            if (action == RelayAction.CutAfter)
            {
                lastRequestSent.SetResult();
            }

            if (action is RelayAction.Forward or RelayAction.CutAfter)
            {
                lock (_counts)
                {
                    _deepestRequest = Math.Max(_deepestRequest, depth);
                }

                await WriteAsync(server, message.Bytes, cancellationToken);
            }

            if (action is RelayAction.CutBefore or RelayAction.CutAfter)
            {
                return;
            }
        }
    }

    private async Task PassRepliesAsync(Stream server, Stream client, Task lastRequestSent, CancellationToken cancellationToken)
    {
        while (true)
        {
            var bytes = await ReadAsync(server, cancellationToken);
            if (lastRequestSent.IsCompleted)
            {
                if (IsInterim(bytes))
                {
                    continue;
                }

                return;
            }

            var message = new RelayedMessage(isRequest: false, Interlocked.Increment(ref _replies), bytes);
            var action = Intercept?.Invoke(message) ?? RelayAction.Forward;
            if (action is RelayAction.Forward or RelayAction.CutAfter)
            {
                lock (_counts)
                {
                    _deepestReply = _deepestRequest;
                    _bytesReceived += bytes.Length;
                }

                await WriteAsync(client, message.Bytes, cancellationToken);
            }

            if (action is RelayAction.CutBefore or RelayAction.CutAfter)
            {
                return;
            }
        }
    }

    private async Task<byte[]> ReadAsync(Stream stream, CancellationToken cancellationToken)
    {
        if (IsSmb)
        {
            return await SmbFrames.ReadAsync(stream, cancellationToken);
        }

        var buffer = new byte[64 * 1024];
        return buffer[..await stream.ReadAtLeastAsync(buffer, minimumBytes: 1, throwOnEndOfStream: true, cancellationToken)];
    }

    private Task WriteAsync(Stream stream, byte[] bytes, CancellationToken cancellationToken) =>
        IsSmb ? SmbFrames.WriteAsync(stream, bytes, cancellationToken) : stream.WriteAsync(bytes, cancellationToken).AsTask();

    private static bool IsInterim(byte[] reply) => reply is [0xFE, ..] && BinaryPrimitives.ReadUInt32LittleEndian(reply.AsSpan(8)) == 0x103;

    private sealed record HeldRequest(RelayedMessage Message, int Depth, long Arrived);
}
