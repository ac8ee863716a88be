using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace PathFleet.Remote.Wire;

/// <summary>Reads little-endian fields from a host's reply. Every offset and length is checked, since the host chose them.</summary>
internal ref struct WireReader(ReadOnlySpan<byte> message)
{
    private readonly ReadOnlySpan<byte> _message = message;

    public int Position { get; private set; }

    public readonly int Remaining => _message.Length - Position;

    public static HostException Malformed(string what) => new(
        HostErrorKind.Protocol,
        $"The host sent a malformed reply: {what}.",
        "Check that the address and port are those of a Windows host, and that nothing on the way alters its traffic.")
    {
        IsAnonymous = true,
    };

    public static void Expect(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw Malformed(otherwise);
        }
    }

    /// <summary>Cast, not decoded: a decoder would replace the unpaired surrogates that Windows allows in names.</summary>
    public static string Utf16(ReadOnlySpan<byte> bytes) => new(MemoryMarshal.Cast<byte, char>(bytes));

    public byte U8() => Bytes(1)[0];

    public ushort U16() => BinaryPrimitives.ReadUInt16LittleEndian(Bytes(2));

    public uint U32() => BinaryPrimitives.ReadUInt32LittleEndian(Bytes(4));

    public ulong U64() => BinaryPrimitives.ReadUInt64LittleEndian(Bytes(8));

    public UInt128 U128() => BinaryPrimitives.ReadUInt128LittleEndian(Bytes(16));

    public ReadOnlySpan<byte> Bytes(long count)
    {
        var bytes = At(Position, count);
        Position += bytes.Length;
        return bytes;
    }

    public void Skip(long count) => Bytes(count);

    public void Align(int boundary) => Skip(-Position & (boundary - 1));

    public void Seek(long offset)
    {
        Position = 0;
        Skip(offset);
    }

    /// <summary>The bytes at an offset from the start, wherever the reader stands.</summary>
    public readonly ReadOnlySpan<byte> At(long offset, long count)
    {
        if (count == 0)
        {
            return [];
        }

        Expect(offset >= 0 && count > 0 && offset + count <= _message.Length, "a field lies beyond its end");
        return _message.Slice((int)offset, (int)count);
    }
}
