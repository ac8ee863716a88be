using System.Buffers.Binary;
using System.Security.Cryptography;
using PathFleet.Remote.Security;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Smb;

/// <summary>Numbered as in MS-SMB2 2.2.3.1.2.</summary>
internal enum CipherAlgorithm
{
    None = 0,
    Aes128Ccm = 1,
    Aes128Gcm = 2,
    Aes256Ccm = 3,
    Aes256Gcm = 4,
}

/// <summary>Encrypts or decrypts, in place, the messages that go one way, behind the transform header of MS-SMB2 2.2.41.</summary>
internal sealed class SmbCipher(CipherAlgorithm algorithm, byte[] key) : IDisposable
{
    public const int HeaderSize = 52;

    private const uint ProtocolId = 0x424D53FD;
    private const int TagSize = 16;
    private const int NonceOffset = 20;

    private readonly AesGcm? _gcm = IsGcm(algorithm) ? new AesGcm(key, TagSize) : null;
    private readonly AesCcm? _ccm = IsGcm(algorithm) ? null : new AesCcm(key);

    private int NonceSize => IsGcm(algorithm) ? 12 : 11;

    public static bool IsSupported(CipherAlgorithm algorithm) => IsGcm(algorithm) ? AesGcm.IsSupported : AesCcm.IsSupported;

    public static bool IsEncrypted(ReadOnlySpan<byte> message) => message is [0xFD, (byte)'S', (byte)'M', (byte)'B', ..];

    /// <param name="frame">Room for the header, then the message.</param>
    /// <param name="nonce">Must never repeat under one key.</param>
    public void Encrypt(Span<byte> frame, ulong sessionId, UInt128 nonce)
    {
        var message = frame[HeaderSize..];
        frame[..HeaderSize].Clear();
        BinaryPrimitives.WriteUInt32LittleEndian(frame, ProtocolId);
        BinaryPrimitives.WriteUInt128LittleEndian(frame[NonceOffset..], nonce);
        BinaryPrimitives.WriteInt32LittleEndian(frame[36..], message.Length);
        frame[42] = 1;
        BinaryPrimitives.WriteUInt64LittleEndian(frame[44..], sessionId);

        var authenticated = frame[NonceOffset..HeaderSize];
        _gcm?.Encrypt(authenticated[..NonceSize], message, message, frame[4..NonceOffset], authenticated);
        _ccm?.Encrypt(authenticated[..NonceSize], message, message, frame[4..NonceOffset], authenticated);
    }

    public Memory<byte> Decrypt(Memory<byte> frame)
    {
        WireReader.Expect(frame.Length > HeaderSize, "an encrypted message is empty");
        var message = frame.Span[HeaderSize..];
        var authenticated = frame.Span[NonceOffset..HeaderSize];
        try
        {
            _gcm?.Decrypt(authenticated[..NonceSize], message, frame.Span[4..NonceOffset], message, authenticated);
            _ccm?.Decrypt(authenticated[..NonceSize], message, frame.Span[4..NonceOffset], message, authenticated);
            return frame[HeaderSize..];
        }
        catch (CryptographicException)
        {
            throw LogonErrors.Tampered();
        }
    }

    public void Dispose()
    {
        _gcm?.Dispose();
        _ccm?.Dispose();
    }

    private static bool IsGcm(CipherAlgorithm algorithm) => algorithm is CipherAlgorithm.Aes128Gcm or CipherAlgorithm.Aes256Gcm;
}
