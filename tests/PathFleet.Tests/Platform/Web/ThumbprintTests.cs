using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Tests.Packaging;

namespace PathFleet.Tests.Platform.Web;

/// <summary>On .NET's store for a Linux account, which is a folder under HOME.</summary>
[Trait("Runs", "once")]
public sealed class ThumbprintTests : IDisposable
{
    private readonly TestInstall _install = TestInstall.OnSqlite();

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData($"CN={SiteCertificate.Host}")]
    [InlineData("")]
    public async Task Of_self_signed_certificates_with_one_subject_or_none_the_named_one_is_served(string subject)
    {
        using var wanted = SiteCertificate.Create(subject, days: 5);
        using var shorter = SiteCertificate.Create(subject, days: 1);
        using var longer = SiteCertificate.Create(subject, days: 9);
        Store(shorter, wanted, longer);
        await using var service = await new PathFleetProcess(Serve(wanted.Thumbprint.ToLowerInvariant()), _install.Settings).ListeningAsync();

        using var client = new TcpClient(service.Address.Host, service.Address.Port);
        await using var tls = new SslStream(client.GetStream(), false, (_, served, _, _) => served?.GetCertHashString() == wanted.Thumbprint);
        await tls.AuthenticateAsClientAsync(new SslClientAuthenticationOptions { TargetHost = SiteCertificate.Host }, Cancel);

        Assert.Equal(wanted.Thumbprint, tls.RemoteCertificate!.GetCertHashString());
    }

    [Fact]
    public async Task One_that_is_absent_keyless_or_misspelt_is_named_as_that()
    {
        using var whole = SiteCertificate.Create();
        using var keyless = X509CertificateLoader.LoadCertificate(whole.RawData);
        Store(keyless);

        Assert.Contains(@"is not in CurrentUser\My", (await PathFleetProcess.RunAsync(Serve(new string('A', 40)), _install.Settings)).Error);
        Assert.Contains("has no private key", (await PathFleetProcess.RunAsync(Serve(keyless.Thumbprint), _install.Settings)).Error);
        Assert.Contains("40 hexadecimal digits", (await PathFleetProcess.RunAsync(Serve($"\u200E{whole.Thumbprint}"), _install.Settings)).Error);
    }

    public void Dispose() => _install.Dispose();

    private string[] Serve(string thumbprint) =>
        ["--urls", "https://127.0.0.1:0", "--data", _install.DataFolder, $"--PathFleet:Web:CertificateThumbprint={thumbprint}"];

    private void Store(params X509Certificate2[] certificates)
    {
        LabRequirement.Require(OperatingSystem.IsLinux(), "Linux");
        _install.With(("HOME", _install.DataFolder));
        var folder = Directory.CreateDirectory($"{_install.DataFolder}/.dotnet/corefx/cryptography/x509stores/my").FullName;
        foreach (var certificate in certificates)
        {
            File.WriteAllBytes($"{folder}/{certificate.Thumbprint}.pfx", certificate.Export(X509ContentType.Pkcs12));
        }
    }
}
