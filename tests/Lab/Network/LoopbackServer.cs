using System.Net;
using System.Net.Sockets;

namespace PathFleet.Lab;

/// <summary>Listens on a free loopback port and serves each connection until it is disposed.</summary>
public abstract class LoopbackServer : IAsyncDisposable
{
    private readonly TcpListener _listener;
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _accepting;
    private int _connections;

    protected LoopbackServer(string? address = null, int port = 0)
    {
        Address = address ?? Loopback.NewAddress();
        _listener = new TcpListener(IPAddress.Parse(Address), port);
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        _accepting = AcceptAsync();
    }

    public string Address { get; }

    public int Port { get; }

    /// <summary>How many connections have been accepted.</summary>
    public int Connections => Volatile.Read(ref _connections);

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _accepting;
        _listener.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract Task ServeAsync(NetworkStream client, CancellationToken cancellationToken);

    protected static bool IsDisconnection(Exception error) =>
        error is OperationCanceledException or IOException or SocketException or ObjectDisposedException;

    private async Task AcceptAsync()
    {
        var serving = new List<Task>();
        try
        {
            while (true)
            {
                var client = await _listener.AcceptSocketAsync(_stop.Token).ConfigureAwait(false);
                Interlocked.Increment(ref _connections);
                serving.RemoveAll(task => task.IsCompletedSuccessfully);
                serving.Add(ServeAndCloseAsync(client));
            }
        }
        catch (OperationCanceledException)
        {
            await Task.WhenAll(serving);
        }
    }

    private async Task ServeAndCloseAsync(Socket client)
    {
        try
        {
            client.NoDelay = true;
            await using var stream = new NetworkStream(client, ownsSocket: true);
            await ServeAsync(stream, _stop.Token);
        }
        catch (Exception error) when (IsDisconnection(error))
        {
            client.Dispose();
        }
    }
}
