using System.Net;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Cim.WsMan;

/// <summary>Envelopes on a logged-on connection: inside TLS, or else encrypted with the logon's keys. Never plain text, in either direction.</summary>
internal sealed class NegotiateTransport(HttpLink link, ISecurityContext security, TimeSpan replyTimeout) : IWsManTransport
{
    private readonly SemaphoreSlim _turn = new(1);
    private bool _disposed;

    public ConnectionFacts Connection { get; } = Describe(link, security.Mechanism) with
    {
        Peer = link.Peer.ToString(),
        KerberosFailure = security.FallBack?.Failure,
    };

    public IPAddress Address => link.Peer.Address;

    public HostException? Failure { get; private set; }

    public bool IsClosed => link.IsClosed;

    /// <summary>What the host called itself in the logon; null where the mechanism itself proves the machine.</summary>
    public string? MachineName => security.MachineName;

    public async Task<byte[]> ExchangeAsync(byte[] envelope, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken);
        try
        {
            if (Failure is not null)
            {
                throw new HostException(HostErrorKind.Unreachable, $"The connection has ended. {Failure.Message}");
            }

            var post = link.Tls is null ? new HttpPost(EncryptedMessage.Frame(Use(() => security.Wrap(envelope))), EncryptedMessage.ContentType) : new HttpPost(envelope);
            return Open(await link.PostAsync(post, replyTimeout, cancellationToken));
        }
        catch (Exception error)
        {
            // Messages are numbered, so after one has gone astray the two sides no longer agree.
            Failure ??= error as HostException ?? new HostException(HostErrorKind.Unreachable, error.Message);
            link.Dispose();
            throw;
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose()
    {
        link.Dispose();
        lock (_turn)
        {
            _disposed = true;
            security.Dispose();
        }
    }

    private static ConnectionFacts Describe(HttpLink link, string mechanism) => link.Tls is { } tls
        ? new("WS-Management over HTTPS", mechanism, "TLS", tls.NegotiatedCipherSuite.ToString())
        : new("WS-Management over HTTP", mechanism, mechanism, $"{mechanism} message encryption");

    // Kerberos keeps its state in native memory, which must not be freed under a call.
    private T Use<T>(Func<T> call)
    {
        lock (_turn)
        {
            return _disposed ? throw new HostException(HostErrorKind.Unreachable, "The connection was closed.") : call();
        }
    }

    private byte[] Open(HttpReply reply)
    {
        if (reply.Status == HttpStatusCode.RequestEntityTooLarge)
        {
            throw CimFaultException.TooLarge("The request is larger than the host allows.");
        }

        // A SOAP fault comes with status 400 or 500.
        if (reply.Status is not (HttpStatusCode.OK or HttpStatusCode.BadRequest or HttpStatusCode.InternalServerError) || reply.Body.Length == 0)
        {
            throw new HostException(HostErrorKind.Protocol, $"The host answered with HTTP {(int)reply.Status} and no WS-Management reply.");
        }

        if (link.Tls is not null)
        {
            return reply.Body;
        }

        return reply.ContentType.StartsWith(EncryptedMessage.MediaType, StringComparison.OrdinalIgnoreCase)
            ? Use(() => security.Unwrap(EncryptedMessage.Unframe(reply.Body)))
            : throw new HostException(HostErrorKind.Insecure, "The host's reply was not encrypted.", "Check for a proxy or other device that alters WinRM traffic, or use HTTPS.")
            {
                Step = ConnectionStep.Signing,
            };
    }
}
