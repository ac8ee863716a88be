using Microsoft.AspNetCore.DataProtection;
using PathFleet.Harness;
using PathFleet.Platform.Keys;
using PathFleet.Platform.Startup;

namespace PathFleet.Tests.Platform.Keys;

public sealed class KeyRingTests
{
    private const string Certificate = "PathFleet:KeyRing:Certificate";

    [Fact]
    public async Task A_certificate_set_or_renewed_later_protects_the_keys_that_already_exist()
    {
        using var install = new TestInstall();
        var (first, second) = (TestCertificate.Write(install.DataFolder, "first"), TestCertificate.Write(install.DataFolder, "second"));
        string secret;
        await using (var unprotected = await TestService.StartAsync(install))
        {
            secret = unprotected.Services.GetDataProtector("test").Protect("a password");
        }

        await using (var service = await TestService.StartAsync(install.With((Certificate, first))))
        {
            var key = Assert.Single(await service.UseAsync((KeyStore keys) => keys.ReadAsync(default)));
            Assert.DoesNotContain("masterKey", key.Xml);
        }

        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestService.StartAsync(install.With((Certificate, second))));
        Assert.Contains(Certificate, refusal.Message);

        await (await TestService.StartAsync(install.With(("PathFleet:KeyRing:OldCertificates:0", first)))).DisposeAsync();
        install.Settings.Remove("PathFleet:KeyRing:OldCertificates:0");
        await using var renewed = await TestService.StartAsync(install);
        Assert.Equal("a password", renewed.Services.GetDataProtector("test").Unprotect(secret));
    }
}
