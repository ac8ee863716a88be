using System.Net;
using System.Runtime.Versioning;
using Microsoft.Management.Infrastructure;
using Microsoft.Management.Infrastructure.Options;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Cim.Mmi;

/// <summary>CIM through Windows's own WinRM client, with a password or as the service's account.</summary>
[SupportedOSPlatform("windows")]
internal sealed class MmiConnector(ConnectionOptions options, BlockingCalls calls, TimeProvider time) : IHostConnector
{
    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
    {
        var endpoint = CimEndpoint.For(target, options);
        if (!target.IsLocalMachine)
        {
            // Windows dials and logs on in one call, in which a dead host would hold the gate and a thread.
            await using var probe = await HostPort.OpenAsync(endpoint.Address, endpoint.Port, options.ConnectTimeout, CimEndpoint.FirewallRemedy, time, cancellationToken);
        }

        var session = await gate.PassAsync(token => calls.RunAsync(target.Address, () => LogOn(target, endpoint), token, late => late.Dispose()), cancellationToken);
        var facts = target.IsLocalMachine
            ? new ConnectionFacts("WMI on this machine", "the service's own account", null, null)
            : new ConnectionFacts(
                $"WS-Management over {(endpoint.Https ? "HTTPS" : "HTTP")}, by Windows",
                options.AllowNtlm ? "Negotiate" : "Kerberos",
                endpoint.Https ? "TLS" : "the logon's keys",
                endpoint.Https ? "TLS" : "the logon's keys");
        return new CimHostSession(new MmiChannel(session, target.Address, facts, options.PlainMode, calls, time));
    }

    private CimSession LogOn(HostTarget target, CimEndpoint endpoint)
    {
        CimSession? session = null;
        try
        {
            session = target.IsLocalMachine ? CimSession.Create(null) : CimSession.Create(endpoint.Address, SessionOptions(target.Credential, endpoint));
            if (!target.IsLocalMachine && !session.TestConnection(out _, out var failure))
            {
                throw failure;
            }

            return session;
        }
        catch (CimException error)
        {
            session?.Dispose();
            throw MmiErrors.AtLogon(error);
        }
        catch (Exception error) when (error is TypeInitializationException or TypeLoadException or IOException or BadImageFormatException)
        {
            throw new HostException(HostErrorKind.ServiceUnavailable, "Windows's CIM client could not be loaded on this machine.", "Use the registry transport.", error)
            {
                Step = ConnectionStep.Logon,
            };
        }
    }

    private WSManSessionOptions SessionOptions(HostCredential? credential, CimEndpoint endpoint)
    {
        var settings = new WSManSessionOptions
        {
            DestinationPort = (uint)endpoint.Port,
            UseSsl = endpoint.Https,
            NoEncryption = false,
            ProxyType = ProxyType.None,
            Timeout = options.ReplyTimeout * 0.9,
        };
        settings.AddDestinationCredentials(credential is null
            ? new CimCredential(options.AllowNtlm ? ImpersonatedAuthenticationMechanism.Negotiate : ImpersonatedAuthenticationMechanism.Kerberos)
            : new CimCredential(
                options.AllowNtlm ? PasswordAuthenticationMechanism.Negotiate : PasswordAuthenticationMechanism.Kerberos,
                Account.Of(credential).Domain is { Length: > 0 } domain ? domain : null,
                Account.Of(credential).User,
                new NetworkCredential("", credential.Password).SecurePassword));
        return settings;
    }
}
