using System.Buffers;
using System.Buffers.Binary;
using System.Net.Security;
using System.Runtime.InteropServices;
using System.Text;

namespace PathFleet.Lab;

/// <summary>One connection's logon and message encryption (MS-WSMV 2.2.9.1.1), by the system's GSSAPI and not by the code under test.</summary>
internal sealed class NegotiateAcceptor : IDisposable
{
    public const string ContentType = "multipart/encrypted;protocol=\"application/HTTP-SPNEGO-session-encrypted\";boundary=\"Encrypted Boundary\"";

    private const string Closing = "--Encrypted Boundary--\r\n";
    private const int NtlmHeader = 16;

    // With AES, Windows rotates a Kerberos token by 28 bytes, so that all 60 bytes of overhead precede the data.
    private const int KerberosHeader = 60;
    private const int KerberosRotation = 28;

    private static readonly Lazy<bool> Accounts = new(WriteAccounts);

    private readonly NegotiateAuthentication _context = new(new NegotiateAuthenticationServerOptions());
    private bool _isKerberos;

    public bool IsComplete => _context.IsAuthenticated;

    public string Mechanism => _isKerberos ? "Kerberos" : "NTLM";

    public static void Require()
    {
        LabRequirement.Require(Directory.Exists("/etc/gss/mech.d") && Directory.EnumerateFiles("/etc/gss/mech.d", "*ntlmssp*").Any(), "gss-ntlmssp");
        _ = Accounts.Value;
    }

    /// <summary>The token to answer with; null when the logon is rejected.</summary>
    public byte[]? Accept(byte[] token)
    {
        _isKerberos = token.AsSpan().IndexOf("NTLMSSP\0"u8) < 0;
        var answer = _context.GetOutgoingBlob(token, out var status);
        return status is NegotiateAuthenticationStatusCode.Completed or NegotiateAuthenticationStatusCode.ContinueNeeded ? answer ?? [] : null;
    }

    public byte[] Encrypt(byte[] message)
    {
        var wrapped = new ArrayBufferWriter<byte>();
        _context.Wrap(message, wrapped, requestEncryption: true, out _);
        var token = wrapped.WrittenSpan.ToArray();
        if (_isKerberos)
        {
            token = [.. token[..16], .. token[^KerberosRotation..], .. token[16..^KerberosRotation]];
            BinaryPrimitives.WriteUInt16BigEndian(token.AsSpan(6), KerberosRotation);
        }

        return [.. Preamble(message.Length), .. token, .. Encoding.ASCII.GetBytes(Closing)];
    }

    /// <summary>Null unless the body is framed to the byte and truly encrypted.</summary>
    public byte[]? Decrypt(byte[] body)
    {
        var text = Encoding.Latin1.GetString(body);
        if (text.Split("Length=", 2) is not [_, var after] || !int.TryParse(after.Split('\r', 2)[0], out var length)
            || !body.AsSpan().StartsWith(Preamble(length)) || !text.EndsWith(Closing, StringComparison.Ordinal))
        {
            return null;
        }

        var token = body[Preamble(length).Length..^Closing.Length];
        var message = new ArrayBufferWriter<byte>();
        var rotated = !_isKerberos || BinaryPrimitives.ReadUInt16BigEndian(token.AsSpan(6)) == KerberosRotation;
        var unwrapped = _context.Unwrap(token, message, out _) == NegotiateAuthenticationStatusCode.Completed && message.WrittenCount == length;
        return rotated && unwrapped && !body.AsSpan().EndsWith([.. message.WrittenSpan, .. Encoding.ASCII.GetBytes(Closing)]) ? message.WrittenSpan.ToArray() : null;
    }

    public void Dispose() => _context.Dispose();

    private static bool WriteAccounts()
    {
        var file = Path.GetTempFileName();
        File.WriteAllText(file, $"{WinRmHost.Admin.Domain}:{WinRmHost.Admin.Username}:{WinRmHost.Admin.Password}\n");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => File.Delete(file);

        // The runtime keeps its own copy of the environment, which native libraries do not see.
        return setenv([.. "NTLM_USER_FILE\0"u8], Encoding.UTF8.GetBytes(file + '\0'), overwrite: 1) == 0;
    }

    [DllImport("libc", ExactSpelling = true)]
    private static extern int setenv(byte[] name, byte[] value, int overwrite);

    private byte[] Preamble(int length) =>
    [
        .. Encoding.ASCII.GetBytes("--Encrypted Boundary\r\n\tContent-Type: application/HTTP-SPNEGO-session-encrypted\r\n"
            + $"\tOriginalContent: type=application/soap+xml;charset=UTF-8;Length={length}\r\n"
            + "--Encrypted Boundary\r\n\tContent-Type: application/octet-stream\r\n"),
        .. BitConverter.GetBytes(_isKerberos ? KerberosHeader : NtlmHeader),
    ];
}
