using System.Security.Cryptography.X509Certificates;
using PathFleet.Platform.Startup;

namespace PathFleet.Platform.Web;

/// <summary>Kestrel's own settings find a certificate by its subject, which may be empty or shared with an older one.</summary>
internal static class ServerCertificate
{
    // Only Windows has a store for the machine.
    private static readonly StoreLocation[] Locations =
        OperatingSystem.IsWindows() ? [StoreLocation.LocalMachine, StoreLocation.CurrentUser] : [StoreLocation.CurrentUser];

    /// <summary>Whether this machine trusts it is no concern of the server's, so a self-signed one is found too.</summary>
    public static X509Certificate2 Find(string thumbprint)
    {
        var found = Locations.SelectMany(location => FindIn(location, thumbprint)).ToList();
        if (found.Find(certificate => certificate.HasPrivateKey) is { } usable)
        {
            return usable;
        }

        var stores = string.Join(" or ", Locations.Select(location => $@"{location}\My"));
        var fault = found.Count > 0 ? "has no private key here" : $"is not in {stores}";
        throw new StartupException($"Bad settings. The certificate {thumbprint}, named by PathFleet:Web:CertificateThumbprint, {fault}.");
    }

    private static X509Certificate2Collection FindIn(StoreLocation location, string thumbprint)
    {
        using var store = new X509Store(StoreName.My, location, OpenFlags.ReadOnly);
        return store.Certificates.Find(X509FindType.FindByThumbprint, thumbprint, validOnly: false);
    }
}
