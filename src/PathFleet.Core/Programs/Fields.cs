using System.Buffers.Binary;

namespace PathFleet.Core.Programs;

/// <summary>Little-endian fields at offsets that a host's file chose.</summary>
internal static class Fields
{
    public static int U16(this byte[] bytes, int offset) => BinaryPrimitives.ReadUInt16LittleEndian(At(bytes, offset, sizeof(ushort)));

    public static long U32(this byte[] bytes, int offset) => BinaryPrimitives.ReadUInt32LittleEndian(At(bytes, offset, sizeof(uint)));

    private static ReadOnlySpan<byte> At(byte[] bytes, int offset, int length) =>
        offset + length <= bytes.Length ? bytes.AsSpan(offset, length) : throw new InvalidDataException("A field lies beyond its table.");
}
