using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using PathFleet.Remote;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Credentials;

internal sealed class CredentialVault(IDataProtectionProvider protection)
{
    // The purpose is part of the key: changing it would make stored passwords unreadable.
    private readonly IDataProtector _protector = protection.CreateProtector("PathFleet.Credentials.v1");

    public string Seal(string secret) => _protector.Protect(secret);

    public HostCredential Open(Credential credential)
    {
        try
        {
            var secret = _protector.Unprotect(credential.Secret);
            return new HostCredential
            {
                Username = credential.Username,
                Domain = credential.Domain,
                Password = credential.Kind == CredentialKind.Password ? secret : null,
                Keytab = credential.Kind == CredentialKind.Keytab ? secret : null,
                TicketCache = credential.Kind == CredentialKind.TicketCache ? secret : null,
            };
        }
        catch (CryptographicException exception)
        {
            throw new HostException(
                HostErrorKind.NoCredential, $"The credential {credential.Name} cannot be decrypted.", "Restore the key ring that it was saved with, or have an admin enter it again.", exception);
        }
    }
}
