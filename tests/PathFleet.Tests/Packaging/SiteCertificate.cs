using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PathFleet.Tests.Packaging;

/// <summary>A self-signed certificate for the host name that the manual uses.</summary>
internal static class SiteCertificate
{
    public const string Host = "pathfleet.corp.example";

    public static X509Certificate2 Create(string subject = $"CN={Host}", int days = 1)
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest(subject, key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(Host);
        request.CertificateExtensions.Add(names.Build());
        var now = TimeProvider.System.GetUtcNow();
        return request.CreateSelfSigned(now.AddDays(-1), now.AddDays(days));
    }

    /// <summary>A shell script that writes a new one to tls.crt and tls.key.</summary>
    public static string WritingScript()
    {
        using var certificate = Create();
        using var key = certificate.GetRSAPrivateKey()!;
        return $"echo '{certificate.ExportCertificatePem()}' >tls.crt; echo '{key.ExportPkcs8PrivateKeyPem()}' >tls.key";
    }
}
