using System.Buffers;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using PathFleet.Core.Paths;

namespace PathFleet.Audit.Content;

/// <summary>Builds the bytes that are hashed and stored. Text is kept as UTF-16 code units, so that even broken text survives exactly.</summary>
internal sealed class ContentWriter : IDisposable
{
    public const byte Format = 1;
    public const int Absent = -1;

    private const int FastestQuality = 1;
    private const int Window = 18;

    private byte[] _buffer = ArrayPool<byte>.Shared.Rent(16 * 1024);
    private int _length;

    public ContentWriter Number(int number) => Raw(MemoryMarshal.AsBytes([number]));

    public ContentWriter Hash(Guid hash) => Raw(MemoryMarshal.AsBytes([hash]));

    public ContentWriter Text(string? text) => text is null ? Number(Absent) : Bytes(MemoryMarshal.AsBytes(text.AsSpan()));

    public ContentWriter Bytes(ReadOnlySpan<byte> bytes) => Number(bytes.Length).Raw(bytes);

    public ContentWriter Value(StoredValue? value) => value is null ? Number(Absent) : Bytes(value.Bytes.Span).Number((int)value.Type);

    public ContentWriter List<T>(IReadOnlyList<T>? items, Action<ContentWriter, T> write)
    {
        Number(items?.Count ?? Absent);
        foreach (var item in items ?? [])
        {
            write(this, item);
        }

        return this;
    }

    public Guid ToHash()
    {
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(_buffer.AsSpan(0, _length), digest);
        return new Guid(digest[..16]);
    }

    /// <summary>The format's version, the length, and the compressed bytes.</summary>
    public byte[] ToStored()
    {
        var packed = ArrayPool<byte>.Shared.Rent(BrotliEncoder.GetMaxCompressedLength(_length));
        byte[] stored = BrotliEncoder.TryCompress(_buffer.AsSpan(0, _length), packed, out var written, FastestQuality, Window)
            ? [Format, .. BitConverter.GetBytes(_length), .. packed.AsSpan(0, written)]
            : throw new InvalidOperationException("The content could not be compressed.");
        ArrayPool<byte>.Shared.Return(packed);
        return stored;
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(_buffer);

    private ContentWriter Raw(ReadOnlySpan<byte> bytes)
    {
        if (_length + bytes.Length > _buffer.Length)
        {
            var larger = ArrayPool<byte>.Shared.Rent(2 * (_length + bytes.Length));
            _buffer.AsSpan(0, _length).CopyTo(larger);
            ArrayPool<byte>.Shared.Return(_buffer);
            _buffer = larger;
        }

        bytes.CopyTo(_buffer.AsSpan(_length));
        _length += bytes.Length;
        return this;
    }
}
