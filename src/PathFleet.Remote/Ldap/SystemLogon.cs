using System.Buffers;
using System.Net;
using System.Net.Security;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Ldap;

/// <summary>Logs on through the operating system, which on Windows holds the service's own account.</summary>
internal sealed class SystemLogon(NetworkCredential identity, ServiceName service, bool allowNtlm) : ISaslLogon
{
    private readonly NegotiateAuthentication _context = new(new NegotiateAuthenticationClientOptions
    {
        Credential = identity,
        TargetName = service.ToString(),
        RequiredProtectionLevel = ProtectionLevel.EncryptAndSign,
        RequireMutualAuthentication = !allowNtlm,
    });

    public bool IsComplete => _context.IsAuthenticated;

    public byte[] Step(byte[] token)
    {
        var next = _context.GetOutgoingBlob(token, out var status);
        return status is NegotiateAuthenticationStatusCode.Completed or NegotiateAuthenticationStatusCode.ContinueNeeded
            ? next ?? []
            : throw LogonErrors.NotPossible(
                HostErrorKind.AccessDenied, $"The service's own account could not log on to {service} ({status}).", "Name the domain controller by its DNS name, or give the source a credential.");
    }

    public byte[] Seal(byte[] message)
    {
        var output = new ArrayBufferWriter<byte>();
        return _context.Wrap(message, output, requestEncryption: true, out var encrypted) == NegotiateAuthenticationStatusCode.Completed && encrypted
            ? output.WrittenSpan.ToArray()
            : throw LogonErrors.Unfinished();
    }

    public byte[] Unseal(byte[] buffer)
    {
        var output = new ArrayBufferWriter<byte>();
        return _context.Unwrap(buffer, output, out var encrypted) == NegotiateAuthenticationStatusCode.Completed && encrypted
            ? output.WrittenSpan.ToArray()
            : throw LogonErrors.Tampered();
    }

    public void Dispose() => _context.Dispose();
}
