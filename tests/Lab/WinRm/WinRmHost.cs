using System.Collections.Concurrent;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using PathFleet.Core.HostLists;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>A scripted WinRM listener on loopback, in front of a model machine. Like the real one, it refuses unencrypted messages.</summary>
public sealed class WinRmHost : LoopbackServer
{
    private readonly X509Certificate2? _certificate;

    private WinRmHost(X509Certificate2? certificate, string? address)
        : base(address)
    {
        _certificate = certificate;
        Service = new WsManService(Windows);
    }

    public static HostCredential Admin { get; } = new() { Domain = "LAB", Username = "admin1", Password = "Lab-admin-1" };

    public ModelWindows Windows { get; } = new();

    public WsManService Service { get; }

    /// <summary>The outcome of each logon: <c>NTLM</c>, <c>Kerberos</c> or <c>rejected</c>.</summary>
    public ConcurrentQueue<string> Logons { get; } = new();

    /// <summary>Every request as it arrived, inside TLS if there is any.</summary>
    public ConcurrentQueue<HttpMessage> Requests { get; } = new();

    /// <summary>Makes the bytes that are sent for a reply. Null cuts the connection.</summary>
    public Func<HttpMessage, byte[]?> Send { get; set; } = reply => reply.ToBytes();

    /// <param name="certificate">With its private key, for HTTPS; null for HTTP.</param>
    public static WinRmHost Start(X509Certificate2? certificate = null, string? address = null)
    {
        NegotiateAcceptor.Require();
        return new WinRmHost(certificate, address);
    }

    public HostTarget Target(HostCredential? credential = null) => new("lab", Address, Port, Transport.Cim, credential ?? Admin);

    public TcpRelay StartRelay() => new(Address, Port) { IsSmb = false };

    protected override async Task ServeAsync(NetworkStream client, CancellationToken cancellationToken)
    {
        await using var stream = await SecureAsync(client, cancellationToken);
        using var acceptor = new NegotiateAcceptor();
        while (true)
        {
            var request = await HttpMessage.ReadAsync(stream, cancellationToken);
            Requests.Enqueue(request);
            var reply = request.FirstLine != "POST /wsman HTTP/1.1" ? HttpMessage.Reply(404) : acceptor.IsComplete ? Answer(request, acceptor) : LogOn(request, acceptor);
            if (Send(reply) is not { } bytes)
            {
                return;
            }

            await stream.WriteAsync(bytes, cancellationToken);
        }
    }

    private async Task<Stream> SecureAsync(NetworkStream client, CancellationToken cancellationToken)
    {
        if (_certificate is null)
        {
            return client;
        }

        var tls = new SslStream(client);
        try
        {
            var context = SslStreamCertificateContext.Create(_certificate, null, offline: true);
            await tls.AuthenticateAsServerAsync(new SslServerAuthenticationOptions { ServerCertificateContext = context }, cancellationToken);
            return tls;
        }
        catch (AuthenticationException error)
        {
            throw new IOException("The client gave up the handshake.", error);
        }
    }

    private HttpMessage LogOn(HttpMessage request, NegotiateAcceptor acceptor)
    {
        var refusal = HttpMessage.Reply(401, null, "WWW-Authenticate: Negotiate", "WWW-Authenticate: Kerberos", "Connection: close");
        if (request.Header("Authorization")?.Split(' ') is not ["Negotiate", var token])
        {
            return refusal;
        }

        if (acceptor.Accept(Convert.FromBase64String(token)) is not { } answer)
        {
            Logons.Enqueue("rejected");
            return refusal;
        }

        if (acceptor.IsComplete)
        {
            Logons.Enqueue(acceptor.Mechanism);
            if (request.Body.Length > 0)
            {
                return Answer(request, acceptor);
            }
        }

        return HttpMessage.Reply(acceptor.IsComplete ? 200 : 401, null, answer.Length == 0 ? [] : [$"WWW-Authenticate: Negotiate {Convert.ToBase64String(answer)}"]);
    }

    private HttpMessage Answer(HttpMessage request, NegotiateAcceptor acceptor)
    {
        if (request.Body.Length > Service.MaxEnvelopeSize)
        {
            return HttpMessage.Reply(413);
        }

        var envelope = _certificate is not null ? request.Body : request.Header("Content-Type") == NegotiateAcceptor.ContentType ? acceptor.Decrypt(request.Body) : null;
        if (envelope is null)
        {
            return HttpMessage.Reply(400);
        }

        var (isFault, reply) = Service.Answer(envelope);
        return _certificate is null
            ? HttpMessage.Reply(isFault ? 500 : 200, acceptor.Encrypt(reply), $"Content-Type: {NegotiateAcceptor.ContentType}")
            : HttpMessage.Reply(isFault ? 500 : 200, reply, "Content-Type: application/soap+xml;charset=UTF-8");
    }
}
