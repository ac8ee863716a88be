using System.Security.Cryptography;
using System.Xml;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.Extensions.Options;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Platform.Keys;

/// <summary>
/// Left alone, Data Protection encrypts only new keys, and quietly replaces a key it cannot read, which would strand every
/// stored password. This brings old keys under the present protection, and stops on a key that cannot be read.
/// </summary>
internal sealed class KeyRingCheck(
    FleetDbContext db,
    KeyStore store,
    IOptions<KeyManagementOptions> options,
    IDataProtectionProvider protection,
    IServiceProvider services) : IStartupStep
{
    private static readonly XNamespace Schema = "http://schemas.asp.net/2015/03/dataProtection";

    // Under a lock, or two new nodes would each make a first key and not know the other's.
    public Task RunAsync(CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            await db.LockAsync("key ring", cancellationToken);
            store.Prepare();
            foreach (var key in await store.ReadAsync(cancellationToken))
            {
                if (Reprotect(key) is { } xml)
                {
                    await store.WriteAsync(key with { Xml = xml }, cancellationToken);
                }
            }

            protection.CreateProtector(nameof(KeyRingCheck)).Protect([]);
        },
        cancellationToken);

    /// <summary>Null when the key needs no rewriting.</summary>
    private string? Reprotect(StoredKey key)
    {
        try
        {
            var document = XElement.Parse(key.Xml);
            var encrypted = document.Descendants(Schema + "encryptedSecret").FirstOrDefault();
            var secret = encrypted is null
                ? document.Descendants().FirstOrDefault(element => (bool?)element.Attribute(Schema + "requiresEncryption") == true)
                : Decrypt(encrypted);
            if (secret is null || options.Value.XmlEncryptor is not { } encryptor)
            {
                return null;
            }

            var again = encryptor.Encrypt(new XElement(secret));
            (encrypted ?? secret).ReplaceWith(
                new XElement(Schema + "encryptedSecret", new XAttribute("decryptorType", again.DecryptorType.AssemblyQualifiedName!), again.EncryptedElement));
            return document.ToString();
        }
        catch (Exception exception) when (exception is CryptographicException or XmlException or PlatformNotSupportedException)
        {
            throw new StartupException(
                $"The key ring's {key.Name} cannot be read: {exception.Message.TrimEnd('.')}. Set PathFleet:KeyRing:Certificate to the certificate that protects it, " +
                "or restore it from a backup. If it is lost for good, remove it and enter the host passwords again.",
                exception);
        }
    }

    private XElement Decrypt(XElement encrypted)
    {
        var byDpapi = ((string?)encrypted.Attribute("decryptorType"))?.Contains(nameof(DpapiXmlDecryptor), StringComparison.Ordinal) == true;
        IXmlDecryptor decryptor = !byDpapi ? new EncryptedXmlDecryptor(services)
            : OperatingSystem.IsWindows() ? new DpapiXmlDecryptor(services)
            : throw new PlatformNotSupportedException("It is protected with DPAPI on another machine");
        return decryptor.Decrypt(new XElement(encrypted.Elements().Single()));
    }
}
