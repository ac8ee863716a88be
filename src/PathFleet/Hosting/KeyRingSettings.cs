namespace PathFleet.Hosting;

internal sealed class KeyRingSettings
{
    public const string Section = "KeyRing";

    /// <summary>A PKCS #12 file with an RSA key, which encrypts new keys.</summary>
    public string? Certificate { get; set; }

    public string? CertificatePassword { get; set; }

    /// <summary>Certificates that encrypted earlier keys, with the same password.</summary>
    public string[] OldCertificates { get; set; } = [];
}
