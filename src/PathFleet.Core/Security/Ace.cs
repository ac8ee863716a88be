using System.Buffers.Binary;
using System.Numerics;

namespace PathFleet.Core.Security;

/// <summary>One access control entry (MS-DTYP 2.4.4).</summary>
/// <param name="Type">0 allows and 1 denies; their object and callback forms are read too.</param>
public sealed record Ace(byte Type, byte Flags, uint Mask, string Sid)
{
    internal const byte ToFiles = 0x01;
    internal const byte ToFolders = 0x02;
    internal const byte OneLevel = 0x04;
    internal const byte InheritOnly = 0x08;
    internal const byte Inherited = 0x10;

    /// <summary>An entry with a condition or an object type may apply, so it counts when it allows and not when it denies.</summary>
    internal bool MayAllow => Type is 0 or 5 or 9 or 11;

    internal bool SurelyDenies => Type == 1;

    internal bool IsInheritOnly => (Flags & InheritOnly) != 0;

    internal bool IsInherited => (Flags & Inherited) != 0;

    internal bool IsInheritable => (Flags & (ToFiles | ToFolders)) != 0;

    internal uint SpecificMask => Rights.Specific(Mask);

    internal Ace WithFlags(int flags) => this with { Flags = (byte)flags };

    internal static bool AllowsOrDenies(byte type) => type is 0 or 1 or 9 or 10 || IsObjectForm(type);

    internal static Ace? Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < 12)
        {
            return null;
        }

        // The object form has flags that say which of two GUIDs stand before the SID.
        var sidAt = IsObjectForm(bytes[0]) ? 12 + (16 * BitOperations.PopCount(bytes[8] & 3u)) : 8;
        return sidAt < bytes.Length && Security.Sid.Read(bytes[sidAt..]) is { } sid
            ? new Ace(bytes[0], bytes[1], BinaryPrimitives.ReadUInt32LittleEndian(bytes[4..]), sid)
            : null;
    }

    internal byte[] ToBytes()
    {
        byte[] bytes = [Type, Flags, .. new byte[IsObjectForm(Type) ? 10 : 6], .. Security.Sid.ToBytes(Sid)];
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(2), (ushort)bytes.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(4), Mask);
        return bytes;
    }

    private static bool IsObjectForm(byte type) => type is 5 or 6 or 11 or 12;
}
