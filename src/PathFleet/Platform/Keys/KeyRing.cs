using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.DataProtection;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Platform.Keys;

/// <summary>The keys that encrypt host passwords, webhook secrets and cookies.</summary>
internal static class KeyRing
{
    public static void AddKeyRing(this IServiceCollection services, IConfiguration configuration, DataFolder data, DatabaseLocation database)
    {
        services.AddSettings<KeyRingSettings>(KeyRingSettings.Section);
        services.AddScoped<KeyStore>();
        services.AddScoped<IStartupStep, KeyRingCheck>();
        var settings = configuration.Read<KeyRingSettings>(KeyRingSettings.Section);

        // The name is part of every derived key: changing it would make stored secrets unreadable.
        var keys = services.AddDataProtection().SetApplicationName("PathFleet");
        _ = database.Provider == DatabaseProvider.Postgres
            ? keys.PersistKeysToDbContext<FleetDbContext>()
            : keys.PersistKeysToFileSystem(new DirectoryInfo(data.KeyRing));

        if (settings.Certificate is { Length: > 0 } current)
        {
            var certificates = settings.OldCertificates.Prepend(current).Select(file => Load(file, settings.CertificatePassword)).ToArray();
            keys.ProtectKeysWithCertificate(certificates[0]).UnprotectKeysWithAnyCertificate(certificates);
        }
        else if (OperatingSystem.IsWindows() && settings.ProtectionFor(database.Provider) == KeyProtection.Dpapi)
        {
            // To the machine, not the account, so that the service's account can be changed; the folder's ACL keeps others out.
            keys.ProtectKeysWithDpapi(protectToLocalMachine: true);
        }
    }

    private static X509Certificate2 Load(string file, string? password)
    {
        try
        {
            var certificate = X509CertificateLoader.LoadPkcs12FromFile(file, password);
            using var key = certificate.GetRSAPrivateKey() ?? throw new CryptographicException("It has no RSA private key.");
            return certificate;
        }
        catch (Exception exception) when (exception is CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw new StartupException($"Bad settings. The key ring's certificate {file} cannot be used: {exception.GetBaseException().Message}", exception);
        }
    }
}
