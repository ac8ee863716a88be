using System.Net;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Cim.WsMan;

/// <summary>CIM with our own WS-Management client, which runs on any system. Logs on with Negotiate (RFC 4559).</summary>
internal sealed class WsManConnector(ConnectionOptions options, TimeProvider time) : IHostConnector
{
    private const int MaxLogonRounds = 4;

    private readonly Authenticator _authenticator = new(options, time);

    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
    {
        var credential = target.Credential ?? throw new HostException(HostErrorKind.NoCredential, $"{target.Name} has no credential.");
        var endpoint = CimEndpoint.For(target, options);
        await EnsureOffersNegotiateAsync(endpoint, cancellationToken);
        var transport = await gate.PassAsync(token => LogOnAsync(endpoint, credential, token), cancellationToken);
        return new CimHostSession(new WsManChannel(transport, endpoint, options.ReplyTimeout));
    }

    // Outside the gate, so that a dead or silent host holds up no other. On a connection of its own, which WinRM may close with its 401.
    private async Task EnsureOffersNegotiateAsync(CimEndpoint endpoint, CancellationToken cancellationToken)
    {
        using var link = await HttpLink.OpenAsync(endpoint, options, time, cancellationToken);
        var reply = await link.PostAsync(new HttpPost([], Step: ConnectionStep.Port), options.ConnectTimeout, cancellationToken);
        if (reply.Status != HttpStatusCode.Unauthorized)
        {
            throw new HostException(HostErrorKind.ServiceUnavailable, $"{endpoint} answered with HTTP {(int)reply.Status}, not as WinRM does.", CimEndpoint.FirewallRemedy)
            {
                Step = ConnectionStep.Port,
            };
        }

        if (reply.Token is null)
        {
            throw LogonError(HostErrorKind.Insecure, $"{endpoint} does not offer Negotiate authentication.", @"Set WSMan:\localhost\Service\Auth\Negotiate to true on the host.");
        }
    }

    private async Task<NegotiateTransport> LogOnAsync(CimEndpoint endpoint, HostCredential credential, CancellationToken cancellationToken)
    {
        var link = await HttpLink.OpenAsync(endpoint, options, time, cancellationToken);
        ISecurityContext? security = null;
        try
        {
            var binding = link.Tls is { } tls ? TlsClient.ChannelBinding(tls) : null;

            // WinRM registers WSMAN for the machine, while HTTP often belongs to a web server's account. An alias may have only HTTP.
            var service = new ServiceName("WSMAN", endpoint.Name) { SecondClass = "HTTP" };
            security = await _authenticator.StartAsync(credential, service, binding, cancellationToken);
            await ExchangeTokensAsync(link, security, credential, cancellationToken);
            return new NegotiateTransport(link, security, options.ReplyTimeout);
        }
        catch (Exception error)
        {
            security?.Dispose();
            link.Dispose();
            if (error is HostException refusal && security?.FallBack?.Explains(refusal) == true)
            {
                throw security.FallBack.Explain(refusal);
            }

            throw;
        }
    }

    private async Task ExchangeTokensAsync(HttpLink link, ISecurityContext security, HostCredential credential, CancellationToken cancellationToken)
    {
        var token = security.Step([]);
        for (var round = 0; round < MaxLogonRounds; round++)
        {
            var reply = await link.PostAsync(new HttpPost([], Token: token, Step: ConnectionStep.Logon), options.ReplyTimeout, cancellationToken);
            if (reply.Status == HttpStatusCode.OK)
            {
                Finish(security, reply.Token);
                return;
            }

            if (reply.Status != HttpStatusCode.Unauthorized)
            {
                var kind = reply.Status == HttpStatusCode.Forbidden ? HostErrorKind.AccessDenied : HostErrorKind.Protocol;
                throw LogonError(kind, $"The host answered the logon with HTTP {(int)reply.Status}.");
            }

            // NTLM's second message carries the proof of the password. A 401 to it is final, whatever comes with it.
            var proofSent = security.Mechanism == "NTLM" && round > 0;
            token = proofSent || reply.Token is not { Length: > 0 } challenge ? [] : security.Step(challenge);
            if (token.Length == 0)
            {
                throw Refused(security.Mechanism, credential, proofSent);
            }
        }

        throw LogonError(HostErrorKind.Protocol, "The logon does not come to an end.");
    }

    private static void Finish(ISecurityContext security, byte[]? lastToken)
    {
        if (lastToken is { Length: > 0 })
        {
            security.Step(lastToken);
        }

        if (!security.IsComplete)
        {
            throw LogonErrors.Unfinished();
        }
    }

    // Only a rejected password counts towards a lockout. The domain has already accepted the one behind a Kerberos ticket.
    private static HostException Refused(string mechanism, HostCredential credential, bool proofSent) => (proofSent, mechanism) switch
    {
        (true, _) => LogonErrors.Rejected(
            $"The host rejected the logon of {credential}.",
            $"Check the credential, and that the account is not locked or expired. {HostException.UseDomainAccount}"),
        (_, "NTLM") => LogonErrors.NtlmRefused(),
        _ => LogonError(
            HostErrorKind.AccessDenied,
            $"The host refused the Kerberos ticket of {credential}.",
            "Check for clock skew of over five minutes with the host, and that the account is an administrator of the host. "
            + "Look also for a stale DNS record, or a WSMAN service principal name on another account."),
    };

    private static HostException LogonError(HostErrorKind kind, string message, string? remedy = null) => new(kind, message, remedy) { Step = ConnectionStep.Logon };
}
