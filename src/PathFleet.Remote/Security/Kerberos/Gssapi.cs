using System.Runtime.InteropServices;

namespace PathFleet.Remote.Security.Kerberos;

/// <summary>
/// MIT Kerberos's GSSAPI (RFC 2744, with its extensions). The framework's NegotiateAuthentication uses the same
/// library, but gives neither the session key that SMB signs with nor a way to name a keytab.
/// </summary>
internal static class Gssapi
{
    public const uint ContinueNeeded = 1;
    public const int Initiate = 1;

    private const string Library = "libgssapi_krb5.so.2";

    public static bool IsAvailable { get; } = OperatingSystem.IsLinux() && NativeLibrary.TryLoad(Library, out _);

    /// <summary>1.2.840.113554.1.2.2.</summary>
    public static ReadOnlySpan<byte> KerberosMechanism => [0x2A, 0x86, 0x48, 0x86, 0xF7, 0x12, 0x01, 0x02, 0x02];

    public static bool Failed(uint major) => major >> 16 != 0;

    [DllImport(Library, EntryPoint = "gss_import_name")]
    public static extern uint ImportName(out int minor, in GssBuffer text, in GssBuffer type, out GssName name);

    [DllImport(Library, EntryPoint = "gss_release_name")]
    public static extern uint ReleaseName(out int minor, ref nint name);

    [DllImport(Library, EntryPoint = "gss_acquire_cred_with_password")]
    public static extern uint AcquireWithPassword(
        out int minor, GssName name, in GssBuffer password, uint lifetime, in GssBuffer mechanisms, int usage, out GssCredential credential, nint actualMechanisms, out uint seconds);

    [DllImport(Library, EntryPoint = "gss_acquire_cred_from")]
    public static extern uint AcquireFrom(
        out int minor, GssName name, uint lifetime, in GssBuffer mechanisms, int usage, in GssBuffer store, out GssCredential credential, nint actualMechanisms, out uint seconds);

    [DllImport(Library, EntryPoint = "gss_release_cred")]
    public static extern uint ReleaseCredential(out int minor, ref nint credential);

    [DllImport(Library, EntryPoint = "gss_init_sec_context")]
    public static extern uint InitContext(
        out int minor, GssCredential credential, ref nint context, GssName target, in GssBuffer mechanism, uint flags, uint lifetime,
        nint channelBindings, in GssBuffer input, nint actualMechanism, out GssBuffer output, out uint actualFlags, nint actualLifetime);

    [DllImport(Library, EntryPoint = "gss_delete_sec_context")]
    public static extern uint DeleteContext(out int minor, ref nint context, nint output);

    [DllImport(Library, EntryPoint = "gss_inquire_sec_context_by_oid")]
    public static extern uint InquireContext(out int minor, nint context, in GssBuffer question, out nint buffers);

    [DllImport(Library, EntryPoint = "gss_release_buffer_set")]
    public static extern uint ReleaseBuffers(out int minor, ref nint buffers);

    [DllImport(Library, EntryPoint = "gss_release_buffer")]
    public static extern uint ReleaseBuffer(out int minor, ref GssBuffer buffer);

    [DllImport(Library, EntryPoint = "gss_verify_mic")]
    public static extern uint VerifyMic(out int minor, nint context, in GssBuffer message, in GssBuffer mic, nint quality);

    [DllImport(Library, EntryPoint = "gss_wrap_iov")]
    public static extern uint Wrap(out int minor, nint context, int encrypt, uint quality, out int encrypted, [In, Out] GssPart[] parts, int count);

    [DllImport(Library, EntryPoint = "gss_unwrap_iov")]
    public static extern uint Unwrap(out int minor, nint context, out int encrypted, nint quality, [In, Out] GssPart[] parts, int count);

    [DllImport(Library, EntryPoint = "gss_release_iov_buffer")]
    public static extern uint ReleaseParts(out int minor, [In, Out] GssPart[] parts, int count);

    [DllImport(Library, EntryPoint = "gss_display_status")]
    public static extern uint DisplayStatus(out int minor, int status, int type, nint mechanism, ref uint more, out GssBuffer text);
}

/// <summary>A count and a pointer: a buffer, and on little-endian machines also an object identifier or a set.</summary>
internal readonly record struct GssBuffer(nint Length, nint Pointer)
{
    public byte[] ToArray()
    {
        var bytes = new byte[Length];
        if (bytes.Length > 0)
        {
            Marshal.Copy(Pointer, bytes, 0, bytes.Length);
        }

        return bytes;
    }

    /// <summary>Copies, then frees, a buffer that the library allocated.</summary>
    public byte[] Take()
    {
        var (bytes, owned) = (ToArray(), this);
        _ = Gssapi.ReleaseBuffer(out _, ref owned);
        return bytes;
    }
}

/// <summary>gss_iov_buffer_desc.</summary>
internal readonly record struct GssPart(uint Type, GssBuffer Buffer)
{
    public const uint Data = 1;
    public const uint Header = 2;
    public const uint Padding = 9;
    public const uint Allocate = 0x10000;
}

internal sealed class GssName() : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => handle == 0;

    /// <summary>Imports a principal exactly as written, so that DNS has no say in which service a ticket is for.</summary>
    public static GssName OfPrincipal(string principal)
    {
        using var memory = new GssMemory();
        var major = Gssapi.ImportName(out var minor, memory.Text(principal), memory.Bytes([.. Gssapi.KerberosMechanism, 1]), out var name);
        return Gssapi.Failed(major) ? throw KerberosErrors.ForAccount(major, minor, principal) : name;
    }

    protected override bool ReleaseHandle() => Gssapi.ReleaseName(out _, ref handle) == 0;
}

internal sealed class GssCredential() : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle() => Gssapi.ReleaseCredential(out _, ref handle) == 0;
}
