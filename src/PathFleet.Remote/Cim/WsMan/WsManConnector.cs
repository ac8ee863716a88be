using System.Net;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Cim.WsMan;

/// <summary>CIM with our own WS-Management client, which runs on any system. Logs on with Negotiate (RFC 4559).</summary>
internal sealed class WsManConnector(ConnectionOptions options, TimeProvider time) : IHostConnector
{
    private readonly GatedLogon _logon = new(options, time);

    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
    {
        var credential = target.Credential ?? throw new HostException(HostErrorKind.NoCredential, $"{target.Name} has no credential.");
        var endpoint = CimEndpoint.For(target, options);
        await EnsureOffersNegotiateAsync(endpoint, cancellationToken);
        var first = await LogOnAsync(endpoint, credential, gate, sibling: null, cancellationToken);
        var channel = new WsManChannel(first, endpoint, options.ReplyTimeout) { IsPlain = options.PlainMode };
        return new CimHostSession(options.PlainMode ? channel : new WsManPool(channel, DialAnotherAsync));

        async Task<WsManChannel> DialAnotherAsync(CancellationToken token)
        {
            var sameAddress = endpoint with { Address = first.Address.ToString() };
            return new WsManChannel(await LogOnAsync(sameAddress, credential, gate, first, token), endpoint, options.ReplyTimeout);
        }
    }

    // So that no token goes to another service. On a connection of its own, which WinRM may close with its 401.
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
            throw LogonErrors.NotPossible(
                HostErrorKind.Insecure,
                $"{endpoint} does not offer Negotiate authentication.",
                @"Set WSMan:\localhost\Service\Auth\Negotiate to true on the host.");
        }
    }

    private async Task<NegotiateTransport> LogOnAsync(
        CimEndpoint endpoint, HostCredential credential, ILogonGate gate, NegotiateTransport? sibling, CancellationToken cancellationToken)
    {
        // WinRM registers WSMAN for the machine, while HTTP often belongs to a web server's account. An alias may have only HTTP.
        var service = new ServiceName("WSMAN", endpoint.Name) { SecondClass = "HTTP" };
        var line = new HttpLogonLine(await DialAsync(cancellationToken), DialAsync, credential, options.ReplyTimeout) { Sibling = sibling };
        try
        {
            var security = await _logon.RunAsync(line, credential, service, gate, cancellationToken);
            return new NegotiateTransport(line.Link, security, options.ReplyTimeout);
        }
        catch
        {
            line.Link.Dispose();
            throw;
        }

        Task<HttpLink> DialAsync(CancellationToken token) => HttpLink.OpenAsync(endpoint, options, time, token);
    }
}
