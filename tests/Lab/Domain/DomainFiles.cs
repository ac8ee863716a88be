using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace PathFleet.Lab;

/// <summary>Makes a folder into a domain controller that is ready to start.</summary>
internal static class DomainFiles
{
    public static async Task CreateAsync(string root)
    {
        await LabProcess.RunAsync("cp", ["-a", await TemplateAsync(), root], CancellationToken.None);
        WriteCertificates(root);
        await File.WriteAllTextAsync($"{root}/smb.conf", $"""
            [global]
            server role = active directory domain controller
            server services = s3fs, rpc, ldap, kdc, winbindd
            netbios name = DC1
            realm = {SambaDomain.Realm}
            workgroup = LAB
            private dir = {root}/private
            binddns dir = {root}/bind-dns
            lock directory = {root}
            state directory = {root}/state
            cache directory = {root}/cache
            log file = {root}/log
            interfaces = 127.0.0.1/8
            bind interfaces only = yes
            disable netbios = yes
            load printers = no
            tls keyfile = {root}/key.pem
            tls certfile = {root}/certificate.pem
            tls cafile = {root}/authority.pem
            [C$]
            path = {root}/state/sysvol

            """);
    }

    /// <summary>Provisioning takes seconds, so each day's test runs share one result. It is never started, only copied.</summary>
    private static async Task<string> TemplateAsync()
    {
        var template = Path.Combine(Path.GetTempPath(), $"pathfleet-domain-{DateTime.UtcNow:yyyyMMdd}");
        if (Directory.Exists(template))
        {
            return template;
        }

        var fresh = $"{template}-{Guid.NewGuid():N}";
        await LabProcess.RunAsync(
            "unshare",
            [
                "--net", LabRequirement.RequireProgram("samba-tool"), "domain", "provision", $"--targetdir={fresh}", "--configfile=/dev/null",
                $"--realm={SambaDomain.Realm}", "--domain=LAB", "--host-name=dc1", "--host-ip=127.0.0.1", "--server-role=dc", "--dns-backend=NONE",
                $"--adminpass={SambaDomain.Admin.Password}",
            ],
            CancellationToken.None);
        try
        {
            Directory.Move(fresh, template);
        }
        catch (IOException) when (Directory.Exists(template))
        {
            // Another test process got there first.
            Directory.Delete(fresh, recursive: true);
        }

        return template;
    }

    private static void WriteCertificates(string root)
    {
        var (from, until) = (DateTimeOffset.UtcNow.AddHours(-1), DateTimeOffset.UtcNow.AddDays(2));
        using var authorityKey = RSA.Create(2048);
        var request = new CertificateRequest("CN=Lab authority", authorityKey, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = request.CreateSelfSigned(from, until);

        using var key = RSA.Create(2048);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(SambaDomain.HostName);
        names.AddIpAddress(IPAddress.Loopback);
        request = new CertificateRequest($"CN={SambaDomain.HostName}", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.Create(authority, from, until, [1]);

        File.WriteAllText($"{root}/authority.pem", authority.ExportCertificatePem());
        File.WriteAllText($"{root}/certificate.pem", certificate.ExportCertificatePem());
        File.WriteAllText($"{root}/key.pem", key.ExportRSAPrivateKeyPem());
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode($"{root}/key.pem", UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }
    }
}
