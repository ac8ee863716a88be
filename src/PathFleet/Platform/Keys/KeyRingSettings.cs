using PathFleet.Storage;

namespace PathFleet.Platform.Keys;

internal sealed class KeyRingSettings
{
    public const string Section = "KeyRing";

    /// <summary>A PKCS #12 file with an RSA key, which encrypts the keys.</summary>
    public string? Certificate { get; set; }

    public string? CertificatePassword { get; set; }

    /// <summary>For one start after a renewal: the certificates that the keys were under, with the same password.</summary>
    public string[] OldCertificates { get; set; } = [];

    // DPAPI is bound to one machine, so it cannot serve nodes that share the keys.
    public KeyProtection ProtectionFor(DatabaseProvider provider) =>
        !string.IsNullOrEmpty(Certificate) ? KeyProtection.Certificate
        : OperatingSystem.IsWindows() && provider == DatabaseProvider.Sqlite ? KeyProtection.Dpapi
        : KeyProtection.None;
}

internal enum KeyProtection
{
    None,
    Dpapi,
    Certificate,
}
