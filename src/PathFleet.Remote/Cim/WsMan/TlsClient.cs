using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PathFleet.Remote.Cim.WsMan;

/// <summary>Starts TLS on a connection, insisting on a certificate that is trusted and names the host.</summary>
internal static class TlsClient
{
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    public static async Task<SslStream> StartAsync(Stream connection, string address, string? trustedRootsFile, CancellationToken cancellationToken)
    {
        var extraRoots = LoadRoots(trustedRootsFile);
        var errors = SslPolicyErrors.None;
        var settings = new SslClientAuthenticationOptions
        {
            TargetHost = address,
            CertificateChainPolicy = NewPolicy(),
            RemoteCertificateValidationCallback = (_, certificate, chain, found) =>
            {
                errors = certificate is X509Certificate2 leaf && ChainsTo(extraRoots, leaf, chain) ? found & ~SslPolicyErrors.RemoteCertificateChainErrors : found;
                return errors == SslPolicyErrors.None;
            },
        };
        var tls = new SslStream(connection);
        try
        {
            await tls.AuthenticateAsClientAsync(settings, cancellationToken);
            return tls;
        }
        catch (Exception error) when (error is AuthenticationException or IOException)
        {
            await tls.DisposeAsync();
            throw Explain(address, errors, error);
        }
    }

    /// <summary>Ties a logon to this connection, so that it cannot be relayed to another host (RFC 5929 4.1).</summary>
    public static byte[] ChannelBinding(SslStream tls)
    {
        var certificate = (X509Certificate2)tls.RemoteCertificate!;
        var hash = certificate.SignatureAlgorithm.Value switch
        {
            "1.2.840.113549.1.1.12" or "1.2.840.10045.4.3.3" => HashAlgorithmName.SHA384,
            "1.2.840.113549.1.1.13" or "1.2.840.10045.4.3.4" => HashAlgorithmName.SHA512,
            _ => HashAlgorithmName.SHA256,
        };
        return [.. "tls-server-end-point:"u8, .. certificate.GetCertHash(hash)];
    }

    // Nothing is downloaded: the addresses in a certificate are the host's choice.
    private static X509ChainPolicy NewPolicy() => new()
    {
        DisableCertificateDownloads = true,
        RevocationMode = X509RevocationMode.NoCheck,
        ApplicationPolicy = { new Oid(ServerAuthentication) },
    };

    private static bool ChainsTo(X509Certificate2Collection roots, X509Certificate2 leaf, X509Chain? sent)
    {
        using var chain = new X509Chain { ChainPolicy = NewPolicy() };
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(roots);
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        return roots.Count > 0 && chain.Build(leaf);
    }

    private static X509Certificate2Collection LoadRoots(string? file)
    {
        var roots = new X509Certificate2Collection();
        if (string.IsNullOrEmpty(file))
        {
            return roots;
        }

        try
        {
            roots.ImportFromPemFile(file);
            return roots.Count > 0 ? roots : throw new CryptographicException("It holds no PEM certificate.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw Insecure($"The trusted roots in {file} could not be read. {error.Message}", "Correct the setting PathFleet:Connection:CimTrustedRoots.", error);
        }
    }

    private static HostException Explain(string address, SslPolicyErrors errors, Exception cause) => errors switch
    {
        SslPolicyErrors.None => new HostException(
            HostErrorKind.Protocol,
            $"{address} did not complete a TLS handshake.",
            "Check that the port is WinRM's HTTPS listener, and the setting PathFleet:Connection:CimHttps.",
            cause)
        { Step = ConnectionStep.Port },
        SslPolicyErrors.RemoteCertificateNameMismatch => Insecure(
            $"The certificate of {address} is for another name.",
            "Give the host the address that its certificate names.",
            cause),
        _ => Insecure(
            $"The certificate of {address} has expired or is not from a trusted issuer.",
            "Renew it, or add its root to the system's store or to the file named by PathFleet:Connection:CimTrustedRoots.",
            cause),
    };

    private static HostException Insecure(string message, string remedy, Exception cause) =>
        new(HostErrorKind.Insecure, message, remedy, cause) { Step = ConnectionStep.Port };
}
