using System.Net;
using System.Security.Cryptography.X509Certificates;
using PathFleet.Harness;

namespace PathFleet.Tests.Platform.Web;

[Trait("Runs", "once")]
public sealed class WebServerTests
{
    [Fact]
    public async Task Https_is_served_with_the_configured_certificate()
    {
        using var install = new TestInstall();
        var file = TestCertificate.Write(install.DataFolder, "web");
        install.With(("Kestrel:Endpoints:Https:Url", "https://127.0.0.1:0"), ("Kestrel:Certificates:Default:Path", file));
        await using var service = await TestService.StartAsync(install);
        using var root = X509CertificateLoader.LoadPkcs12FromFile(file, null);
        var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { root }, RevocationMode = X509RevocationMode.NoCheck };
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } });

        using var reply = await http.GetAsync(new Uri(service.Address, "/sign-in"), TestContext.Current.CancellationToken);

        Assert.Equal(("https", HttpStatusCode.OK), (service.Address.Scheme, reply.StatusCode));
        Assert.True(reply.Headers.Contains("Strict-Transport-Security"));
        Assert.All(reply.Headers.GetValues("Set-Cookie"), cookie => Assert.Contains("secure", cookie));
    }

    [Theory]
    [InlineData("127.0.0.0/8", true)]
    [InlineData("192.0.2.1", false)]
    [InlineData(null, false)]
    public async Task Forwarded_headers_are_believed_only_from_a_trusted_proxy(string? proxy, bool believed)
    {
        await using var service = await TestService.StartAsync(null, proxy is null ? [] : [("PathFleet:Web:TrustedProxies:0", proxy)]);
        var http = new ApiClient(service.Address, null).Http;
        http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        http.DefaultRequestHeaders.Add("X-Forwarded-Host", "pathfleet.corp.example");

        using var redirect = await http.GetAsync("/sign-out", TestContext.Current.CancellationToken);

        Assert.StartsWith(believed ? "https://pathfleet.corp.example/sign-in" : $"{service.Address}sign-in", redirect.Headers.Location!.ToString());
    }
}
