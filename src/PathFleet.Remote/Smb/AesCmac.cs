using System.Buffers;
using System.Buffers.Binary;
using System.Security.Cryptography;

namespace PathFleet.Remote.Smb;

/// <summary>RFC 4493, on the framework's AES-CBC. The framework has no CMAC of its own.</summary>
internal sealed class AesCmac : IDisposable
{
    private const int Block = 16;

    private readonly Aes _aes = Aes.Create();
    private readonly UInt128 _wholeBlockKey;
    private readonly UInt128 _paddedBlockKey;

    public AesCmac(byte[] key)
    {
        _aes.Key = key;
        _wholeBlockKey = Double(BinaryPrimitives.ReadUInt128BigEndian(_aes.EncryptCbc(new byte[Block], new byte[Block], PaddingMode.None)));
        _paddedBlockKey = Double(_wholeBlockKey);
    }

    public void Compute(ReadOnlySpan<byte> message, Span<byte> mac)
    {
        var length = Math.Max(Block, (message.Length + Block - 1) / Block * Block);
        var rented = ArrayPool<byte>.Shared.Rent(length);
        var blocks = rented.AsSpan(0, length);
        var last = blocks[^Block..];
        last.Clear();
        message.CopyTo(blocks);
        if (message.Length < length)
        {
            blocks[message.Length] = 0x80;
        }

        var subkey = message.Length == length ? _wholeBlockKey : _paddedBlockKey;
        BinaryPrimitives.WriteUInt128BigEndian(last, BinaryPrimitives.ReadUInt128BigEndian(last) ^ subkey);
        _aes.EncryptCbc(blocks, stackalloc byte[Block], blocks, PaddingMode.None);
        last.CopyTo(mac);
        ArrayPool<byte>.Shared.Return(rented);
    }

    public void Dispose() => _aes.Dispose();

    private static UInt128 Double(UInt128 value) => (value << 1) ^ ((value >> 127) * 0x87);
}
