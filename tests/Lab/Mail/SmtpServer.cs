using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PathFleet.Lab.Mail;

public sealed record ReceivedMail(
    string[] Recipients, Dictionary<string, string> Headers, string Body, Dictionary<string, string> Attachments, bool Encrypted)
{
    public string Subject => Headers["Subject"];
}

/// <summary>Debian's aiosmtpd on loopback. With TLS it demands a logon. It has no mailbox named <c>unknown</c>.</summary>
public sealed partial class SmtpServer : IAsyncDisposable
{
    public const string Password = "the relay's password";

    private const string Python = "/usr/bin/python3";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("pathfleet-smtp-");
    private readonly LabProcess _process;

    private SmtpServer(string security, IPAddress certifiedAddress)
    {
        var script = Checkout.PathOf("tests/Lab/Mail/smtp_server.py");
        _process = new LabProcess(Python, script, security, WriteCertificate(certifiedAddress), Password);
    }

    public string Port => Listening().Match(_process.Output).Groups[1].Value;

    /// <summary>The server's self-signed certificate, without its key.</summary>
    public string CertificateFile => Path.Combine(_folder.FullName, "certificate.pem");

    public IReadOnlyList<ReceivedMail> Messages =>
    [
        .. _process.Output.Split('\n')
            .Where(line => line.StartsWith('{'))
            .Select(line => JsonSerializer.Deserialize<ReceivedMail>(line, JsonSerializerOptions.Web)!),
    ];

    /// <param name="security"><c>StartTls</c>, <c>Tls</c> or <c>None</c>.</param>
    /// <param name="certifiedAddress">What the certificate is made out to, if not the address that the server listens on.</param>
    public static async Task<SmtpServer> StartAsync(string security, CancellationToken cancellationToken, IPAddress? certifiedAddress = null)
    {
        LabRequirement.Require(Directory.Exists("/usr/lib/python3/dist-packages/aiosmtpd"), "python3-aiosmtpd");
        var server = new SmtpServer(security, certifiedAddress ?? IPAddress.Loopback);
        await server._process.WaitUntilAsync(() => server.Port.Length > 0, cancellationToken);
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        await _process.DisposeAsync();
        _folder.Delete(recursive: true);
    }

    private string WriteCertificate(IPAddress address)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=mail.lab.test", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(address);
        request.CertificateExtensions.Add(names.Build());
        var now = TimeProvider.System.GetUtcNow();
        using var certificate = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        File.WriteAllText(CertificateFile, certificate.ExportCertificatePem());

        var withKey = Path.Combine(_folder.FullName, "key.pem");
        File.WriteAllLines(withKey, [certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem()]);
        return withKey;
    }

    [GeneratedRegex(@"Listening on (\d+)")]
    private static partial Regex Listening();
}
