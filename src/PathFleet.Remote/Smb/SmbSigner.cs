using System.Buffers.Binary;
using System.Security.Cryptography;

namespace PathFleet.Remote.Smb;

/// <summary>Numbered as in MS-SMB2 2.2.3.1.7.</summary>
internal enum SigningAlgorithm
{
    HmacSha256 = 0,
    AesCmac = 1,
    AesGmac = 2,
}

/// <summary>Signs and verifies single messages in place (MS-SMB2 3.1.4.1). For one thread at a time.</summary>
internal sealed class SmbSigner(SigningAlgorithm algorithm, byte[] key) : IDisposable
{
    private readonly IncrementalHash? _hmac = algorithm == SigningAlgorithm.HmacSha256 ? IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, key) : null;
    private readonly AesCmac? _cmac = algorithm == SigningAlgorithm.AesCmac ? new AesCmac(key) : null;
    private readonly AesGcm? _gmac = algorithm == SigningAlgorithm.AesGmac ? new AesGcm(key, SmbHeader.SignatureSize) : null;

    public void Sign(Span<byte> message)
    {
        var signature = message.Slice(SmbHeader.SignatureOffset, SmbHeader.SignatureSize);
        signature.Clear();
        Span<byte> mac = stackalloc byte[SHA256.HashSizeInBytes];
        if (_gmac is not null)
        {
            var header = SmbHeader.Read(message);
            Span<byte> nonce = stackalloc byte[12];
            BinaryPrimitives.WriteUInt64LittleEndian(nonce, header.MessageId);
            nonce[8] = (byte)(header.Flags & SmbHeaderBits.Response);
            _gmac.Encrypt(nonce, [], [], mac[..signature.Length], message);
        }

        _cmac?.Compute(message, mac);
        _hmac?.AppendData(message);
        _hmac?.GetHashAndReset(mac);
        mac[..signature.Length].CopyTo(signature);
    }

    public bool Verify(Span<byte> message)
    {
        var signature = message.Slice(SmbHeader.SignatureOffset, SmbHeader.SignatureSize);
        Span<byte> claimed = stackalloc byte[SmbHeader.SignatureSize];
        signature.CopyTo(claimed);
        Sign(message);
        return CryptographicOperations.FixedTimeEquals(claimed, signature);
    }

    public void Dispose()
    {
        _hmac?.Dispose();
        _cmac?.Dispose();
        _gmac?.Dispose();
    }
}
