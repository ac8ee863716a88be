using System.Net;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Cim.WsMan;

/// <summary>A logon with Negotiate (RFC 4559), on a connection that is replaced when the host has dropped it.</summary>
internal sealed class HttpLogonLine(
    HttpLink first, Func<CancellationToken, Task<HttpLink>> dial, HostCredential credential, TimeSpan replyTimeout) : ILogonLine
{
    private const int MostRounds = 4;

    private HttpReply? _answer;

    /// <summary>For a further connection of a session: its first, whose machine this one must reach too.</summary>
    public NegotiateTransport? Sibling { get; init; }

    public HttpLink Link { get; private set; } = first;

    public byte[]? ChannelBinding { get; } = BindingOf(first);

    public bool IsClosed => Link.IsClosed;

    public async Task RedialAsync(CancellationToken cancellationToken)
    {
        Link.Dispose();
        Link = await dial(cancellationToken);

        // A proof that is bound to another certificate would be refused as a wrong password is.
        if (!BindingOf(Link).AsSpan().SequenceEqual(ChannelBinding))
        {
            throw Failure(HostErrorKind.Unreachable, "The host's certificate changed during the logon.", "Try again.");
        }
    }

    public async Task<bool> OfferAsync(byte[] offer, CancellationToken cancellationToken)
    {
        _answer = await SendAsync(offer, cancellationToken);
        return _answer is { Status: HttpStatusCode.Unauthorized, Token.Length: > 0 };
    }

    public async Task FinishAsync(ISecurityContext security, CancellationToken cancellationToken)
    {
        var reply = _answer!;
        for (var round = 1; reply.Status == HttpStatusCode.Unauthorized; round++)
        {
            // NTLM's second message carries the proof of the password. A 401 to it is final, whatever comes with it.
            var proofSent = security.Mechanism == "NTLM" && round > 1;
            var token = proofSent || reply.Token is not { Length: > 0 } challenge ? [] : security.Step(challenge);
            if (token.Length == 0)
            {
                throw Refused(security.Mechanism, proofSent);
            }

            EnsureSameMachine(security);
            reply = round < MostRounds
                ? await SendAsync(token, cancellationToken)
                : throw Failure(HostErrorKind.Protocol, "The logon does not come to an end.");
        }

        Accept(security, reply);
        EnsureSameMachine(security);
    }

    private static byte[]? BindingOf(HttpLink link) => link.Tls is { } tls ? TlsClient.ChannelBinding(tls) : null;

    private static void Accept(ISecurityContext security, HttpReply last)
    {
        if (last.Status != HttpStatusCode.OK)
        {
            var kind = last.Status == HttpStatusCode.Forbidden ? HostErrorKind.AccessDenied : HostErrorKind.Protocol;
            throw Failure(kind, $"The host answered the logon with HTTP {(int)last.Status}.");
        }

        if (last.Token is { Length: > 0 })
        {
            security.Step(last.Token);
        }

        if (!security.IsComplete)
        {
            throw LogonErrors.Unfinished();
        }
    }

    private static HostException Failure(HostErrorKind kind, string message, string? remedy = null) =>
        new(kind, message, remedy) { Step = ConnectionStep.Logon };

    // Several machines can share an address.
    private void EnsureSameMachine(ISecurityContext security)
    {
        if (Sibling is not null && Sibling.MachineName != security.MachineName)
        {
            throw Failure(HostErrorKind.Protocol, "Another machine answered than on the session's first connection.");
        }
    }

    private Task<HttpReply> SendAsync(byte[] token, CancellationToken cancellationToken) =>
        Link.PostAsync(new HttpPost([], Token: token, Step: ConnectionStep.Logon), replyTimeout, cancellationToken);

    // Only a rejected password counts towards a lockout. The domain has already accepted the one behind a Kerberos ticket.
    private HostException Refused(string mechanism, bool proofSent) => (proofSent, mechanism) switch
    {
        (true, _) => LogonErrors.Rejected(
            $"The host rejected the logon of {credential}.",
            $"Check the credential, and that the account is not locked or expired. {HostException.UseDomainAccount}"),
        (_, "NTLM") => LogonErrors.NtlmRefused(),
        _ => Failure(
            HostErrorKind.AccessDenied,
            $"The host refused the Kerberos ticket of {credential}.",
            "Check for clock skew of over five minutes with the host, and that the account is an administrator of the host. "
            + "Look also for a stale DNS record, or a WSMAN service principal name on another account."),
    };
}
