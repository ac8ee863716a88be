using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using PathFleet.Lab;
using PathFleet.Remote.Cim;
using PathFleet.Remote.Security.Ntlm;
using PathFleet.Remote.Tests.RemoteRegistry;
using static PathFleet.Remote.Tests.Cim.CimDial;

namespace PathFleet.Remote.Tests.Cim;

public sealed class WsManTlsTests : IDisposable
{
    private const string Name = "web1.lab.test";

    private readonly string _roots = Path.GetTempFileName();

    private ConnectionOptions Https => PatientAnd(options => (options.CimHttps, options.CimTrustedRoots) = (true, _roots));

    [Fact]
    public async Task A_trusted_certificate_is_accepted_and_the_logon_is_tied_to_it()
    {
        using var certificate = Trusted(Certificate(Name));
        await using var host = WinRmHost.Start(certificate);

        await using var session = await OpenAsync(host.Target() with { DnsName = Name }, Https);

        // MS-NLMP 2.2.2.1: the digest of a gss_channel_bindings_struct with no addresses.
        byte[] binding = [.. "tls-server-end-point:"u8, .. SHA256.HashData(certificate.RawData)];
        var digest = NtlmV2.Digest([.. new byte[16], .. BitConverter.GetBytes(binding.Length), .. binding]);
        Assert.Contains(Convert.ToHexString(digest), Convert.ToHexString(Convert.FromBase64String(host.Requests.Last().Header("Authorization")!.Split(' ')[1])));
        Assert.Equal(StockWindows.Path, (await session.PathAsync())!.Text);
        Assert.Equal("WS-Management over HTTPS", session.Connection!.Protocol);
    }

    [Theory]
    [InlineData("untrusted", "trusted issuer")]
    [InlineData("expired", "expired")]
    [InlineData("misnamed", "another name")]
    [InlineData("no-roots", "could not be read")]
    public async Task A_certificate_that_does_not_hold_gets_no_request(string fault, string message)
    {
        using var certificate = Certificate(fault == "misnamed" ? "other.lab.test" : Name, daysLeft: fault == "expired" ? -1 : 1);
        using var trusted = fault == "no-roots" ? null : Trusted(fault == "untrusted" ? Certificate(Name) : certificate);
        await using var host = WinRmHost.Start(certificate);

        var error = await RefusalAsync(host.Target() with { DnsName = Name }, Https);

        Assert.Equal(HostErrorKind.Insecure, error.Kind);
        Assert.Contains(message, error.Message);
        Assert.Empty(host.Requests);
    }

    [Theory]
    [InlineData(null, false, "http://web1:5985/wsman")]
    [InlineData(null, true, "https://web1:5986/wsman")]
    [InlineData(5986, false, "https://web1:5986/wsman")]
    [InlineData(5985, true, "http://web1:5985/wsman")]
    [InlineData(8443, true, "https://web1:8443/wsman")]
    public void The_port_decides_on_HTTPS_and_otherwise_the_setting(int? port, bool setting, string expected) => Assert.Equal(
        expected,
        CimEndpoint.For(new HostTarget("label", "web1", port, Core.HostLists.Transport.Cim, null), new ConnectionOptions { CimHttps = setting }).ToString());

    public void Dispose() => File.Delete(_roots);

    private static X509Certificate2 Certificate(string name, int daysLeft = 1)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(name);
        request.CertificateExtensions.Add(names.Build());
        var now = TimeProvider.System.GetUtcNow();
        return request.CreateSelfSigned(now.AddDays(-2), now.AddDays(daysLeft));
    }

    private X509Certificate2 Trusted(X509Certificate2 certificate)
    {
        File.WriteAllText(_roots, certificate.ExportCertificatePem());
        return certificate;
    }
}
