using System.Runtime.InteropServices;

namespace PathFleet.Core.Paths;

/// <summary>A registry value exactly as the host holds it. Equal only when type and every byte are.</summary>
public sealed class StoredValue : IEquatable<StoredValue>
{
    private readonly byte[] _bytes;

    public StoredValue(RegistryType type, ReadOnlySpan<byte> bytes)
    {
        Type = type;
        _bytes = bytes.ToArray();

        // Cast, not decoded: a decoder would replace unpaired surrogates, and they must survive an edit.
        var units = MemoryMarshal.Cast<byte, char>(bytes);
        var end = units.IndexOf('\0');
        Text = new string(end < 0 ? units : units[..end]);
        HasTextAfterNul = bytes[(Text.Length * sizeof(char))..].ContainsAnyExcept((byte)0);
    }

    public RegistryType Type { get; }

    public ReadOnlyMemory<byte> Bytes => _bytes;

    /// <summary>The code units before the first NUL, which is all that Windows reads.</summary>
    public string Text { get; }

    /// <summary>True when the bytes hold more than <see cref="Text"/> and padding, so an edit would lose something.</summary>
    public bool HasTextAfterNul { get; }

    public bool IsString => Type is RegistryType.Sz or RegistryType.ExpandSz;

    public string TypeName => Type switch
    {
        RegistryType.None => "REG_NONE",
        RegistryType.Sz => "REG_SZ",
        RegistryType.ExpandSz => "REG_EXPAND_SZ",
        RegistryType.Binary => "REG_BINARY",
        RegistryType.Dword => "REG_DWORD",
        RegistryType.DwordBigEndian => "REG_DWORD_BIG_ENDIAN",
        RegistryType.Link => "REG_LINK",
        RegistryType.MultiSz => "REG_MULTI_SZ",
        RegistryType.Qword => "REG_QWORD",
        _ => $"REG_0x{(uint)Type:X}",
    };

    /// <summary>The text with the one terminating NUL that Windows itself writes.</summary>
    public static StoredValue FromText(string text, RegistryType type = RegistryType.ExpandSz) =>
        new(type, MemoryMarshal.AsBytes((text + '\0').AsSpan()));

    public static bool operator ==(StoredValue? left, StoredValue? right) => Equals(left, right);

    public static bool operator !=(StoredValue? left, StoredValue? right) => !Equals(left, right);

    public bool Equals(StoredValue? other) => other is not null && Type == other.Type && _bytes.AsSpan().SequenceEqual(other._bytes);

    public override bool Equals(object? obj) => Equals(obj as StoredValue);

    public override int GetHashCode() => HashCode.Combine(Type, Text);

    public override string ToString() => $"{TypeName} {Text}";
}
