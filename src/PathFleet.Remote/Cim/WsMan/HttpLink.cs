using System.Net;
using System.Net.Security;
using System.Net.Sockets;

namespace PathFleet.Remote.Cim.WsMan;

/// <summary>
/// HTTP on exactly one TCP connection, since a Negotiate logon belongs to its connection. It never redials, follows a
/// redirect or uses a proxy, so a request goes once, to the host that was dialled, or fails.
/// </summary>
internal sealed class HttpLink : IDisposable
{
    // The envelope, and room for its encryption.
    private const int MaxBodySize = WsManChannel.MaxReplySize + 4096;

    private readonly CimEndpoint _endpoint;
    private readonly Socket _socket;
    private readonly Stream _stream;
    private readonly TimeProvider _time;
    private readonly HttpClient _client;
    private int _handedOut;

    private HttpLink(CimEndpoint endpoint, Socket socket, Stream stream, TimeProvider time)
    {
        (_endpoint, _socket, _stream, _time) = (endpoint, socket, stream, time);
        Peer = (IPEndPoint)socket.RemoteEndPoint!;
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = false,
            UseCookies = false,
            MaxConnectionsPerServer = 1,
            PooledConnectionIdleTimeout = Timeout.InfiniteTimeSpan,
            ActivityHeadersPropagator = null,
            ConnectCallback = (_, _) => Interlocked.Exchange(ref _handedOut, 1) == 0 ? ValueTask.FromResult(stream) : throw new IOException("The connection has closed."),
        };
        _client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan, MaxResponseContentBufferSize = MaxBodySize };
    }

    /// <summary>Null on plain HTTP.</summary>
    public SslStream? Tls => _stream as SslStream;

    public IPEndPoint Peer { get; }

    /// <summary>For a link with no request under way, on which anything to be read is the host's goodbye.</summary>
    public bool IsClosed
    {
        get
        {
            try
            {
                return _socket.Poll(0, SelectMode.SelectRead);
            }
            catch (Exception error) when (error is SocketException or ObjectDisposedException)
            {
                return true;
            }
        }
    }

    public static async Task<HttpLink> OpenAsync(CimEndpoint endpoint, ConnectionOptions options, TimeProvider time, CancellationToken cancellationToken)
    {
        var tcp = await HostPort.OpenAsync(endpoint.Address, endpoint.Port, options.ConnectTimeout, CimEndpoint.FirewallRemedy, time, cancellationToken);
        try
        {
            Stream stream = !endpoint.Https ? tcp : await Deadline.RunAsync(
                options.ConnectTimeout,
                time,
                token => TlsClient.StartAsync(tcp, endpoint.Name, options.CimTrustedRoots, token),
                () => Late(endpoint, options.ConnectTimeout, ConnectionStep.Port),
                cancellationToken);
            return new HttpLink(endpoint, tcp.Socket, stream, time);
        }
        catch
        {
            await tcp.DisposeAsync();
            throw;
        }
    }

    public async Task<HttpReply> PostAsync(HttpPost post, TimeSpan limit, CancellationToken cancellationToken)
    {
        // The scheme is http even over TLS, which is already running on the stream.
        using var request = new HttpRequestMessage(HttpMethod.Post, "http://host/wsman") { Content = new ByteArrayContent(post.Body) };
        request.Headers.TryAddWithoutValidation("Host", _endpoint.Authority);
        request.Content.Headers.TryAddWithoutValidation("Content-Type", post.ContentType);
        request.Headers.Authorization = post.Token is null ? null : new("Negotiate", Convert.ToBase64String(post.Token));
        try
        {
            using var response = await Deadline.RunAsync(limit, _time, token => _client.SendAsync(request, token), () => Late(_endpoint, limit, post.Step), cancellationToken);
            var negotiate = response.Headers.WwwAuthenticate.FirstOrDefault(offer => offer.Scheme.Equals("Negotiate", StringComparison.OrdinalIgnoreCase));
            return new HttpReply(
                response.StatusCode,
                negotiate is null ? null : Convert.FromBase64String(negotiate.Parameter ?? ""),
                response.Content.Headers.NonValidated.TryGetValues("Content-Type", out var type) ? type.ToString() : "",
                await response.Content.ReadAsByteArrayAsync(cancellationToken));
        }
        catch (Exception error) when (error is FormatException
            or HttpRequestException { HttpRequestError: HttpRequestError.InvalidResponse or HttpRequestError.ConfigurationLimitExceeded })
        {
            throw new HostException(HostErrorKind.Protocol, $"The reply from {_endpoint} is not valid HTTP, or is too large.", cause: error) { Step = post.Step };
        }
        catch (Exception error) when (error is HttpRequestException or IOException or ObjectDisposedException)
        {
            throw new HostException(HostErrorKind.Unreachable, $"The connection to {_endpoint} was lost.", CimEndpoint.FirewallRemedy, error) { Step = post.Step };
        }
    }

    public void Dispose()
    {
        _client.Dispose();
        _stream.Dispose();
    }

    private static HostException Late(CimEndpoint endpoint, TimeSpan limit, ConnectionStep? step) =>
        new(HostErrorKind.Timeout, $"{endpoint} did not answer within {limit.TotalSeconds:0.#} s.") { Step = step };
}

internal sealed record HttpPost(byte[] Body, string ContentType = "application/soap+xml;charset=UTF-8", byte[]? Token = null, ConnectionStep? Step = null);

/// <param name="Token">From the Negotiate challenge: null when there is none, and empty for a bare offer.</param>
internal sealed record HttpReply(HttpStatusCode Status, byte[]? Token, string ContentType, byte[] Body);
