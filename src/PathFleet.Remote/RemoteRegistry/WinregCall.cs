using PathFleet.Core.Paths;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.RemoteRegistry;

/// <summary>The arguments of one MS-RRP method, in NDR. No call names a WOW64 view, so the server uses its native one.</summary>
internal readonly record struct WinregCall(int Operation, ReadOnlyMemory<byte> Arguments)
{
    /// <summary>The most characters that a counted string holds, its NUL included.</summary>
    public const int LongestName = 32767;

    private const uint NonNull = 0x20000;
    private const uint MaximumAllowed = 0x02000000;
    private const uint NonVolatile = 0;

    /// <summary>OpenLocalMachine or OpenUsers (3.1.5.3, 3.1.5.5).</summary>
    public static WinregCall OpenHive(Hive hive) => new(hive == Hive.Users ? 4 : 2, new WireWriter().U32(0).U32(MaximumAllowed).Memory);

    /// <summary>3.1.5.6.</summary>
    public static WinregCall CloseKey(KeyHandle key) => new(5, On(key).Memory);

    /// <summary>3.1.5.7. A volatile key would take the backups with it at the next restart.</summary>
    public static WinregCall CreateKey(KeyHandle parent, string name, KeyAccess access) =>
        new(6, Name(Name(On(parent), name), "").U32(NonVolatile).U32((uint)access).U32(0).U32(NonNull).U32(0).Memory);

    /// <summary>3.1.5.9.</summary>
    public static WinregCall DeleteValue(KeyHandle key, string name) => new(8, Name(On(key), name).Memory);

    /// <summary>3.1.5.10. Samba refuses a null class, and a key's name has at most 255 characters.</summary>
    public static WinregCall EnumKey(KeyHandle key, int index) => new(9, Room(Room(On(key).U32(index), 512).U32(NonNull), 512).U32(0).Memory);

    /// <summary>3.1.5.11.</summary>
    public static WinregCall EnumValue(KeyHandle key, int index, int nameRoom, int dataRoom) =>
        new(10, DataRoom(Room(On(key).U32(index), nameRoom), dataRoom).Memory);

    /// <summary>3.1.5.12.</summary>
    public static WinregCall FlushKey(KeyHandle key) => new(11, On(key).Memory);

    /// <summary>3.1.5.15.</summary>
    public static WinregCall OpenKey(KeyHandle parent, string subKey, KeyAccess access) => new(15, Name(On(parent), subKey).U32(0).U32((uint)access).Memory);

    /// <summary>3.1.5.16. The room for the class holds a NUL, without which Samba cannot read it.</summary>
    public static WinregCall QueryInfoKey(KeyHandle key) => new(16, On(key).U16(2).U16(1024).U32(NonNull).U32(512).U32(0).U32(1).U16(0).Memory);

    /// <summary>3.1.5.17.</summary>
    public static WinregCall QueryValue(KeyHandle key, string name, int dataRoom) => new(17, DataRoom(Name(On(key), name), dataRoom).Memory);

    /// <summary>3.1.5.22.</summary>
    public static WinregCall SetValue(KeyHandle key, string name, StoredValue value) =>
        new(22, Name(On(key), name).U32((uint)value.Type).U32(value.Bytes.Length).Bytes(value.Bytes.Span).Align(4).U32(value.Bytes.Length).Memory);

    private static WireWriter On(KeyHandle key) => new WireWriter(160).U32(key.Attributes).U128(key.Id);

    /// <summary>An RRP_UNICODE_STRING (2.2.4), which unlike other counted strings counts its NUL.</summary>
    private static WireWriter Name(WireWriter writer, string name)
    {
        var length = name.Length < LongestName ? name.Length + 1 : throw new HostException(HostErrorKind.Protocol, "A name is too long for the registry.");
        return writer.U16(length * 2).U16(length * 2).U32(NonNull).U32(length).U32(0).U32(length).Utf16(name).U16(0).Align(4);
    }

    /// <summary>An empty string that tells the server how many characters it may send back.</summary>
    private static WireWriter Room(WireWriter writer, int characters) => writer.U16(0).U16(characters * 2).U32(NonNull).U32(characters).U32(0).U32(0);

    /// <summary>The type, data, size and length, none of which may be null.</summary>
    private static WireWriter DataRoom(WireWriter writer, int bytes) =>
        writer.U32(NonNull).U32(0).U32(NonNull).U32(bytes).U32(0).U32(0).U32(NonNull).U32(bytes).U32(NonNull).U32(0);
}

internal readonly record struct KeyHandle(uint Attributes, UInt128 Id);

[Flags]
internal enum KeyAccess : uint
{
    None = 0,

    /// <summary>Flushing needs it too.</summary>
    Query = 0x1,
    Set = 0x2,
    CreateSubKey = 0x4,
    EnumerateSubKeys = 0x8,
}
