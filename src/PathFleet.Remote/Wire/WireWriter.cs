using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace PathFleet.Remote.Wire;

/// <summary>Builds a message from little-endian fields.</summary>
internal sealed class WireWriter(int capacity = 96)
{
    private byte[] _bytes = new byte[capacity];

    public int Length { get; private set; }

    public Span<byte> Written => _bytes.AsSpan(0, Length);

    public ReadOnlyMemory<byte> Memory => _bytes.AsMemory(0, Length);

    public WireWriter U8(int value)
    {
        Append(1)[0] = checked((byte)value);
        return this;
    }

    public WireWriter U16(int value)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(Append(2), checked((ushort)value));
        return this;
    }

    public WireWriter U32(long value)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(Append(4), checked((uint)value));
        return this;
    }

    public WireWriter U64(ulong value)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(Append(8), value);
        return this;
    }

    public WireWriter U128(UInt128 value)
    {
        BinaryPrimitives.WriteUInt128LittleEndian(Append(16), value);
        return this;
    }

    public WireWriter Bytes(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Append(bytes.Length));
        return this;
    }

    public WireWriter Utf16(ReadOnlySpan<char> text) => Bytes(MemoryMarshal.AsBytes(text));

    public WireWriter Zeros(int count)
    {
        Append(count).Clear();
        return this;
    }

    public WireWriter Align(int boundary) => Zeros(-Length & (boundary - 1));

    public byte[] ToArray() => Written.ToArray();

    public void Clear() => Length = 0;

    private Span<byte> Append(int count)
    {
        if (Length + count > _bytes.Length)
        {
            Array.Resize(ref _bytes, Math.Max(Length + count, _bytes.Length * 2));
        }

        Length += count;
        return _bytes.AsSpan(Length - count, count);
    }
}
