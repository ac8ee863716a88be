using System.Formats.Asn1;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Ldap;

/// <summary>The two ways to a protected connection. Active Directory refuses both at once (MS-ADTS 5.1.2.1).</summary>
internal static class LdapLogon
{
    private const int InProgress = 14;
    private const int MaxRounds = 5;

    public static async Task<Stream> StartTlsAsync(Stream stream, string name, X509Certificate2Collection? authorities, CancellationToken cancellationToken)
    {
        var options = new SslClientAuthenticationOptions { TargetHost = name };
        if (authorities is not null)
        {
            options.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            options.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
        }

        var tls = new SslStream(stream);
        try
        {
            await tls.AuthenticateAsClientAsync(options, cancellationToken);
            return tls;
        }
        catch (AuthenticationException error)
        {
            await tls.DisposeAsync();
            throw new HostException(
                HostErrorKind.Insecure,
                $"No trusted TLS connection to {name} could be made, so nothing was sent: {error.Message.TrimEnd('.')}.",
                "Name the server as its certificate does, and give the source the certificate of its authority.",
                error);
        }
    }

    /// <summary>Only inside TLS.</summary>
    public static async Task BindWithPasswordAsync(LdapConnection connection, HostCredential credential, CancellationToken cancellationToken)
    {
        var (user, domain) = Account.Of(credential);
        var name = domain.Length == 0 ? user : domain.Contains('.') ? $"{user}@{domain}" : $@"{domain}\{user}";
        if (await BindAsync(connection, LdapRequests.SimpleBind(name, credential.Password!), cancellationToken) is { Code: not 0 } refusal)
        {
            throw LdapErrors.OfBind(refusal);
        }
    }

    public static async Task BindSealedAsync(LdapConnection connection, ISaslLogon logon, CancellationToken cancellationToken)
    {
        try
        {
            var result = new LdapReply.Result(InProgress, "", [], null);
            for (var round = 0; result.Code == InProgress && round < MaxRounds; round++)
            {
                result = await BindAsync(connection, LdapRequests.SpnegoBind(logon.Step(result.Token)), cancellationToken);
            }

            if (result.Code != 0)
            {
                throw LdapErrors.OfBind(result);
            }

            _ = logon.IsComplete ? [] : logon.Step(result.Token);
            connection.Layer = logon.IsComplete ? logon : throw LogonErrors.Unfinished();
        }
        catch
        {
            logon.Dispose();
            throw;
        }
    }

    private static async Task<LdapReply.Result> BindAsync(LdapConnection connection, Action<AsnWriter> request, CancellationToken cancellationToken)
    {
        await connection.SendAsync(request, cancellationToken);
        return await connection.ReceiveAsync(cancellationToken) as LdapReply.Result ?? throw LogonErrors.Unfinished();
    }
}
