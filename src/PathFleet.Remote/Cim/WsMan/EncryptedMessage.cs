using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using PathFleet.Remote.Security;

namespace PathFleet.Remote.Cim.WsMan;

/// <summary>The framing of MS-WSMV 2.2.9.1.1 around a wrapped message. It has no blank lines, so a MIME parser cannot read it.</summary>
internal static partial class EncryptedMessage
{
    public const string MediaType = "multipart/encrypted";
    public const string ContentType = $"{MediaType};protocol=\"{Protocol}\";boundary=\"Encrypted Boundary\"";

    private const string Protocol = "application/HTTP-SPNEGO-session-encrypted";
    private const int MaxPreambleLength = 512;
    private const int MaxClosingLength = 32;

    public static byte[] Frame(SealedMessage message)
    {
        var signatureLength = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(signatureLength, message.Signature.Length);
        var preamble = $"--Encrypted Boundary\r\n\tContent-Type: {Protocol}\r\n"
            + $"\tOriginalContent: type=application/soap+xml;charset=UTF-8;Length={message.Data.Length}\r\n"
            + "--Encrypted Boundary\r\n\tContent-Type: application/octet-stream\r\n";
        return [.. Encoding.ASCII.GetBytes(preamble), .. signatureLength, .. message.Signature, .. message.Data, .. "--Encrypted Boundary--\r\n"u8];
    }

    /// <remarks>The parts are found by their lengths, since ciphertext can spell a boundary.</remarks>
    public static SealedMessage Unframe(ReadOnlySpan<byte> body)
    {
        var preamble = Preamble().Match(Encoding.Latin1.GetString(body[..Math.Min(body.Length, MaxPreambleLength)]));
        var rest = body[preamble.Length..];
        if (preamble.Success && rest.Length >= sizeof(uint) && int.TryParse(preamble.Groups[1].ValueSpan, out var dataLength))
        {
            var end = (long)BinaryPrimitives.ReadUInt32LittleEndian(rest) + dataLength;
            rest = rest[sizeof(uint)..];
            if (rest.Length - end is > 0 and <= MaxClosingLength && Closing().IsMatch(Encoding.Latin1.GetString(rest[(int)end..])))
            {
                var parts = rest[..(int)end];
                return new SealedMessage(parts[..^dataLength].ToArray(), parts[^dataLength..].ToArray());
            }
        }

        throw WsManReply.Malformed("is not framed as an encrypted message");
    }

    [GeneratedRegex(@"\A-- ?Encrypted Boundary\r\n\t?Content-Type: ?application/HTTP-(?:SPNEGO|Kerberos)-session-encrypted\r\n"
        + @"\t?OriginalContent:[^\r\n]*Length=([0-9]{1,9})\r\n-- ?Encrypted Boundary\r\n\t?Content-Type: ?application/octet-stream\r\n")]
    private static partial Regex Preamble();

    [GeneratedRegex(@"\A-- ?Encrypted Boundary(--)?(\r\n)?\z")]
    private static partial Regex Closing();
}
