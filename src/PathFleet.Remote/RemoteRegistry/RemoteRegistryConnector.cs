using PathFleet.Remote.Security;
using PathFleet.Remote.Smb;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>Reaches a host's registry over MS-RRP and its folders over the admin shares, from any operating system, with a stored credential.</summary>
public sealed class RemoteRegistryConnector(ConnectionOptions options, TimeProvider time) : IHostConnector
{
    private const int SmbPort = 445;

    private readonly GatedLogon _logon = new(options, time);

    public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
    {
        var plainReason = (options.PlainMode, target.PlainMode) switch
        {
            (true, _) => "The setting PathFleet:Connection:PlainMode forces it.",
            (_, true) => "It was asked for, as it is for a host that needed it before.",
            _ => null,
        };
        var link = await LinkAsync(target, isPlain: plainReason is not null, gate, cancellationToken);

        // By the address that answered: a name can lead to another machine the next time, in the middle of a change.
        var sameMachine = target with { Address = link.Smb.Peer.Address.ToString(), DnsName = target.DnsName ?? target.Address };
        return new RemoteRegistrySession(new PlainFallBack(link, plainReason, token => LinkAsync(sameMachine, isPlain: true, gate, token)));
    }

    private async Task<SmbLink> LinkAsync(HostTarget target, bool isPlain, ILogonGate gate, CancellationToken cancellationToken)
    {
        var credential = target.Credential ?? throw new HostException(HostErrorKind.NoCredential, $"{target.Name} has no credential.");
        var name = target.DnsName ?? target.Address;
        var line = new SmbLogonLine(await DialAsync(cancellationToken), DialAsync);
        try
        {
            using var security = await _logon.RunAsync(line, credential, new ServiceName("cifs", name), gate, cancellationToken);
            var smb = line.Session;
            var pipes = smb.Connection.Together(() =>
            {
                // Nearly every audit needs this share, and now it costs no round trip.
                _ = smb.TreeAsync("C$");
                return smb.ConnectPipesAsync();
            });
            return new SmbLink(smb, await pipes.WaitAsync(cancellationToken), time);
        }
        catch
        {
            line.Session.Dispose();
            throw;
        }
        finally
        {
            // Off the thread that receives, which the caller's own work must not hold up.
            await Task.Yield();
        }

        Task<SmbSession> DialAsync(CancellationToken token) =>
            SmbSession.DialAsync(target.Address, name, target.Port ?? SmbPort, isPlain, options, time, token);
    }
}
