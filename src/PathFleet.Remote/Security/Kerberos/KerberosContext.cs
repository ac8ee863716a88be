using System.Runtime.InteropServices;

namespace PathFleet.Remote.Security.Kerberos;

/// <summary>A Kerberos logon in which the host must prove itself too. The credential is never delegated to it.</summary>
internal sealed class KerberosContext : ISecurityContext
{
    private const uint Mutual = 0x2;
    private const uint Flags = Mutual | 0x4 /* replay */ | 0x8 /* sequence */ | 0x10 /* confidentiality */ | 0x20 /* integrity */;

    private static readonly byte[] MechanismList = Spnego.MechanismList("1.2.840.113554.1.2.2");

    private readonly GssCredential _credential;
    private readonly string _service;
    private readonly GssName _target;
    private readonly byte[]? _channelBinding;
    private byte[]? _offer;
    private nint _context;

    /// <summary>Blocks while the domain controller is asked for the service's ticket.</summary>
    public KerberosContext(GssCredential credential, string service, byte[]? channelBinding)
    {
        (_credential, _service, _channelBinding) = (credential, service, channelBinding);
        _target = GssName.OfPrincipal(service);
        _offer = Spnego.Offer(MechanismList, Advance([]));
    }

    public string Mechanism => "Kerberos";

    public bool IsComplete { get; private set; }

    public byte[] SessionKey
    {
        get
        {
            // GSS_C_INQ_SSPI_SESSION_KEY.
            using var memory = new GssMemory();
            if (!IsComplete || Gssapi.Failed(Gssapi.InquireContext(out _, _context, memory.Bytes([.. Gssapi.KerberosMechanism, 5, 5]), out var buffers)))
            {
                throw LogonErrors.Unfinished();
            }

            var key = Marshal.PtrToStructure<GssBuffer>(Marshal.PtrToStructure<GssBuffer>(buffers).Pointer).ToArray();
            _ = Gssapi.ReleaseBuffers(out _, ref buffers);
            return key;
        }
    }

    public byte[] Step(ReadOnlySpan<byte> token)
    {
        if (Interlocked.Exchange(ref _offer, null) is { } offer)
        {
            return offer;
        }

        var reply = token.IsEmpty || IsComplete ? throw LogonErrors.Unfinished() : Spnego.Read(token);
        if (reply.Token.Length == 0)
        {
            throw LogonErrors.NotPossible(HostErrorKind.AccessDenied, $"{_service} did not accept Kerberos.", "Check that the host is a working member of the domain.");
        }

        var next = Advance(reply.Token);
        using var memory = new GssMemory();
        if (reply.Mic is not null && Gssapi.VerifyMic(out _, _context, memory.Bytes(MechanismList), memory.Bytes(reply.Mic), 0) != 0)
        {
            throw LogonErrors.Tampered();
        }

        return next.Length == 0 ? [] : Spnego.Continue(next, mic: null);
    }

    public SealedMessage Wrap(ReadOnlySpan<byte> message)
    {
        // With no trailer part, the library moves the trailer into the header, where Windows expects it.
        using var memory = new GssMemory();
        GssPart[] parts = [new(GssPart.Header | GssPart.Allocate, default), new(GssPart.Data, memory.Bytes(message)), new(GssPart.Padding | GssPart.Allocate, default)];
        if (Gssapi.Failed(Gssapi.Wrap(out _, _context, encrypt: 1, 0, out var encrypted, parts, parts.Length)) || encrypted == 0)
        {
            throw LogonErrors.Unfinished();
        }

        var wrapped = new SealedMessage(parts[0].Buffer.ToArray(), [.. parts[1].Buffer.ToArray(), .. parts[2].Buffer.ToArray()]);
        _ = Gssapi.ReleaseParts(out _, parts, parts.Length);
        return wrapped;
    }

    public byte[] Unwrap(SealedMessage message)
    {
        using var memory = new GssMemory();
        GssPart[] parts = [new(GssPart.Header, memory.Bytes(message.Signature)), new(GssPart.Data, memory.Bytes(message.Data))];

        // Any status but zero, since a replayed or reordered message is only a warning to the library.
        return Gssapi.Unwrap(out _, _context, out var encrypted, 0, parts, parts.Length) != 0 || encrypted == 0
            ? throw LogonErrors.Tampered()
            : parts[1].Buffer.ToArray();
    }

    public void Dispose()
    {
        if (_context != 0)
        {
            _ = Gssapi.DeleteContext(out _, ref _context, 0);
        }

        _target.Dispose();
    }

    private byte[] Advance(byte[] token)
    {
        using var memory = new GssMemory();
        var data = memory.Bytes(_channelBinding);
        var bindings = _channelBinding is null ? 0 : memory.Words(0, 0, 0, 0, 0, 0, data.Length, data.Pointer);
        var major = Gssapi.InitContext(
            out var minor, _credential, ref _context, _target, memory.Bytes(Gssapi.KerberosMechanism), Flags, 0, bindings, memory.Bytes(token), 0, out var output, out var granted, 0);
        if (Gssapi.Failed(major))
        {
            var error = KerberosErrors.ForService(major, minor, _service);
            output.Take();
            throw error;
        }

        IsComplete = (major & Gssapi.ContinueNeeded) == 0 && (granted & Mutual) != 0;
        return output.Take();
    }
}
