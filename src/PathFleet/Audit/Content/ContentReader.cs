using System.Buffers;
using System.IO.Compression;
using System.Runtime.InteropServices;
using PathFleet.Core.Paths;

namespace PathFleet.Audit.Content;

/// <summary>Reads what a <see cref="ContentWriter"/> stored, in the same order.</summary>
internal sealed class ContentReader : IDisposable
{
    private const int HeaderSize = 1 + sizeof(int);

    private readonly byte[] _buffer;
    private readonly int _length;
    private int _at;

    public ContentReader(byte[] stored)
    {
        var length = stored is [ContentWriter.Format, ..]
            ? BitConverter.ToInt32(stored, 1)
            : throw new InvalidDataException("A snapshot was stored by a newer PathFleet.");
        _length = length;
        _buffer = ArrayPool<byte>.Shared.Rent(length);
        if (!BrotliDecoder.TryDecompress(stored.AsSpan(HeaderSize), _buffer, out var written) || written != length)
        {
            throw new InvalidDataException("A stored snapshot is damaged.");
        }
    }

    public bool IsAtEnd => _at == _length;

    public int Number() => MemoryMarshal.Read<int>(Take(sizeof(int)));

    public int? OptionalNumber() => Number() is not ContentWriter.Absent and var number ? number : null;

    public Guid Hash() => MemoryMarshal.Read<Guid>(Take(16));

    public string? Text() => OptionalNumber() is { } length ? new string(MemoryMarshal.Cast<byte, char>(Take(length))) : null;

    public byte[]? Bytes() => OptionalNumber() is { } length ? Take(length).ToArray() : null;

    public StoredValue? Value()
    {
        if (OptionalNumber() is not { } length)
        {
            return null;
        }

        var bytes = Take(length);
        return new StoredValue((RegistryType)Number(), bytes);
    }

    public T[]? List<T>(Func<ContentReader, T> read) => OptionalNumber() is { } count ? [.. Enumerable.Range(0, count).Select(_ => read(this))] : null;

    public void Dispose() => ArrayPool<byte>.Shared.Return(_buffer);

    private ReadOnlySpan<byte> Take(int length) => _buffer.AsSpan((_at += length) - length, length);
}
