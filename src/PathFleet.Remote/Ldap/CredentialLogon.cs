using System.Buffers.Binary;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Ldap;

/// <summary>Logs on with a stored credential, by the mechanisms that reach hosts.</summary>
internal sealed class CredentialLogon(ISecurityContext context) : ISaslLogon
{
    private const int NtlmSignatureLength = 16;

    // The token's header and the confounder, between which the trailer is rotated (RFC 4121, 4.2.5).
    private const int KerberosHeaderLength = 32;

    public bool IsComplete => context.IsComplete;

    public byte[] Step(byte[] token) => context.Step(token);

    public byte[] Seal(byte[] message)
    {
        var (signature, data) = context.Wrap(message);
        return [.. signature, .. data];
    }

    public byte[] Unseal(byte[] buffer)
    {
        var split = (context.Mechanism, buffer) switch
        {
            ("NTLM", _) => NtlmSignatureLength,
            (_, [5, 4, _, _, _, _, _, _, ..]) => KerberosHeaderLength + BinaryPrimitives.ReadUInt16BigEndian(buffer.AsSpan(6)),
            _ => throw new HostException(HostErrorKind.Insecure, "The directory's Kerberos encryption is not AES.", "Enable AES for the domain controller, or use LDAPS."),
        };
        return context.Unwrap(split <= buffer.Length ? new SealedMessage(buffer[..split], buffer[split..]) : throw LogonErrors.Tampered());
    }

    public void Dispose() => context.Dispose();
}
