using PathFleet.Core.Paths;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>The Win32 statuses of MS-RRP that the client tells apart.</summary>
internal enum WinregStatus : uint
{
    Success = 0,
    NotFound = 2,
    AccessDenied = 5,
    ShuttingDown = 19,
    InsufficientBuffer = 122,
    MoreData = 234,
    NoMoreItems = 259,
    KeyDeleted = 1018,
}

/// <summary>The results of one MS-RRP method, in NDR. Every one ends with its status.</summary>
internal readonly struct WinregReply
{
    private readonly ReadOnlyMemory<byte> _results;

    public WinregReply(ReadOnlyMemory<byte> stub)
    {
        WireReader.Expect(stub.Length >= 4 && stub.Length % 4 == 0, "a registry reply has no status");
        _results = stub[..^4];
        Status = (WinregStatus)new WireReader(stub.Span[^4..]).U32();
    }

    public WinregStatus Status { get; }

    public bool Succeeded => Status == WinregStatus.Success;

    public bool NeedsMoreRoom => Status is WinregStatus.MoreData or WinregStatus.InsufficientBuffer;

    public KeyHandle Handle()
    {
        var reader = new WireReader(_results.Span);
        return new KeyHandle(reader.U32(), reader.U128());
    }

    /// <summary>From EnumKey.</summary>
    public string SubKeyName()
    {
        var reader = new WireReader(_results.Span);
        return ReadName(ref reader);
    }

    /// <summary>From QueryInfoKey. The time is a FILETIME.</summary>
    public (uint Values, long LastWritten) KeyInfo()
    {
        var reader = new WireReader(_results.Span);
        ReadName(ref reader);
        reader.Skip(12);
        var values = reader.U32();
        reader.Skip(12);
        return (values, (long)reader.U64());
    }

    /// <summary>From QueryValue, given the name that was asked for, or from EnumValue, which sends its own.</summary>
    /// <returns>The value if the call succeeded, and the size that the server says it has.</returns>
    public (ValueReading? Value, uint Size) Value(string? name)
    {
        var reader = new WireReader(_results.Span);
        name ??= ReadName(ref reader);
        var type = ReadOptional(ref reader);

        // Windows sends a null pointer here when the buffer was too small.
        var data = reader.U32() == 0 ? [] : ReadArray(ref reader, 1);
        var (size, length) = (ReadOptional(ref reader), ReadOptional(ref reader));
        if (!Succeeded)
        {
            return (null, size ?? 0);
        }

        // Anything less could pass a part of a value, or none of it, for the whole.
        WireReader.Expect(type is not null && size == data.Length && length == data.Length && reader.Remaining == 0, "a registry value is incomplete");
        return (new ValueReading(name, (RegistryType)type!, new StoredValue((RegistryType)type, data)), size!.Value);
    }

    private static uint? ReadOptional(ref WireReader reader) => reader.U32() == 0 ? null : reader.U32();

    private static string ReadName(ref WireReader reader)
    {
        reader.Skip(4);
        var name = reader.U32() == 0 ? "" : WireReader.Utf16(ReadArray(ref reader, 2));
        return name.EndsWith('\0') ? name[..^1] : name;
    }

    private static ReadOnlySpan<byte> ReadArray(scoped ref WireReader reader, int elementSize)
    {
        var (capacity, offset, count) = (reader.U32(), reader.U32(), reader.U32());
        WireReader.Expect(offset == 0 && count <= capacity, "an array overruns its bounds");
        var elements = reader.Bytes((long)count * elementSize);
        reader.Align(4);
        return elements;
    }
}
