using System.Net;
using System.Runtime.Versioning;

namespace PathFleet.Remote.Native;

/// <summary>The registry transport as the account that PathFleet runs as, such as a group managed service account.</summary>
[SupportedOSPlatform("windows")]
internal sealed class NativeConnector(ConnectionOptions options, BlockingCalls calls, TimeProvider time) : IHostConnector
{
    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
    {
        var account = $@"{Environment.UserDomainName}\{Environment.UserName}";
        if (target.IsLocalMachine)
        {
            var local = new ConnectionFacts("Windows's API on this machine", account, null, null);
            return new NativeSession(target.Address, uncName: null, new NativeRegistry(null), local, calls);
        }

        var host = UncName(target);

        // Windows dials and logs on in one call, in which a dead host would hold the gate and a thread.
        await (await HostPort.OpenAsync(target.Address, HostPort.Smb, options.ConnectTimeout, HostPort.SmbRemedy, time, cancellationToken)).DisposeAsync();
        var registry = await gate.PassAsync(token => calls.RunAsync(target.Address, () => new NativeRegistry(host), token, late => late.Dispose()), cancellationToken);
        return new NativeSession(target.Address, host, registry, new ConnectionFacts("Windows's SMB client", account, null, null), calls);
    }

    private string UncName(HostTarget target)
    {
        if (target.Port is not (null or HostPort.Smb))
        {
            throw new HostException(HostErrorKind.NoCredential, $"Windows's own client cannot use port {target.Port}.", "Give the host a credential, or remove its port.");
        }

        if (!IPAddress.TryParse(target.Address, out _))
        {
            // Anything else could name a share or a WebDAV server once it is in a UNC path.
            return Uri.CheckHostName(target.Address) == UriHostNameType.Dns
                ? target.Address
                : throw new HostException(HostErrorKind.Unreachable, $"{target.Address} is not a host name.") { Step = ConnectionStep.Name };
        }

        if (!options.AllowNtlm)
        {
            throw new HostException(HostErrorKind.Insecure, "NTLM is forbidden, and Kerberos needs a name, not an address.", "Give the host its DNS name as its address.")
            {
                Step = ConnectionStep.Logon,
            };
        }

        return target.Address.Contains(':') ? $"{target.Address.Trim('[', ']').Replace(':', '-').Replace('%', 's')}.ipv6-literal.net" : target.Address;
    }
}
