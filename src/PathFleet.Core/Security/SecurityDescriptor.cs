using System.Buffers.Binary;

namespace PathFleet.Core.Security;

/// <summary>The owner and DACL of a self-relative security descriptor (MS-DTYP 2.4.6).</summary>
/// <param name="Dacl">Null when there is none, which allows everyone everything. Entries that neither allow nor deny are left out.</param>
public sealed record SecurityDescriptor(string? Owner, IReadOnlyList<Ace>? Dacl)
{
    private const int HeaderSize = 20;
    private const int AclHeaderSize = 8;
    private const ushort DaclPresent = 0x0004;
    private const ushort SelfRelative = 0x8000;

    /// <summary>Null when the bytes are malformed, so that damage is never read as a list of rights.</summary>
    public static SecurityDescriptor? Parse(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeaderSize || bytes[0] != 1)
        {
            return null;
        }

        var control = BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]);
        var ownerAt = BinaryPrimitives.ReadUInt32LittleEndian(bytes[4..]);
        var daclAt = (control & DaclPresent) == 0 ? 0 : BinaryPrimitives.ReadUInt32LittleEndian(bytes[16..]);
        var owner = ownerAt == 0 ? null : Sid.Read(Part(bytes, ownerAt));
        var dacl = daclAt == 0 ? null : ReadAcl(Part(bytes, daclAt));
        return (control & SelfRelative) == 0 || (ownerAt != 0 && owner is null) || (daclAt != 0 && dacl is null)
            ? null
            : new SecurityDescriptor(owner, dacl);
    }

    /// <exception cref="FormatException">A SID is not of the form S-1-5-32-544, or the list is too long for a DACL.</exception>
    public byte[] ToBytes()
    {
        var owner = Owner is null ? [] : Sid.ToBytes(Owner);
        var aces = (Dacl ?? []).SelectMany(ace => ace.ToBytes()).ToArray();
        if (AclHeaderSize + aces.Length > ushort.MaxValue)
        {
            throw new FormatException("The access control list is longer than 64 KiB.");
        }

        var header = new byte[HeaderSize];
        header[0] = 1;
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(2), SelfRelative | DaclPresent);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), Owner is null ? 0 : HeaderSize);
        if (Dacl is null)
        {
            return [.. header, .. owner];
        }

        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(16), HeaderSize + owner.Length);
        var acl = new byte[AclHeaderSize];
        acl[0] = 2;
        BinaryPrimitives.WriteUInt16LittleEndian(acl.AsSpan(2), (ushort)(AclHeaderSize + aces.Length));
        BinaryPrimitives.WriteUInt16LittleEndian(acl.AsSpan(4), (ushort)Dacl.Count);
        return [.. header, .. owner, .. acl, .. aces];
    }

    private static ReadOnlySpan<byte> Part(ReadOnlySpan<byte> bytes, uint offset) => offset >= HeaderSize && offset < bytes.Length ? bytes[(int)offset..] : [];

    // MS-DTYP 2.4.5.
    private static List<Ace>? ReadAcl(ReadOnlySpan<byte> bytes)
    {
        var size = bytes.Length < AclHeaderSize ? 0 : BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]);
        if (size < AclHeaderSize || size > bytes.Length)
        {
            return null;
        }

        var aces = new List<Ace>();
        var rest = bytes[AclHeaderSize..size];
        for (int left = BinaryPrimitives.ReadUInt16LittleEndian(bytes[4..]); left > 0; left--)
        {
            var length = rest.Length < 4 ? 0 : BinaryPrimitives.ReadUInt16LittleEndian(rest[2..]);
            if (length < 4 || length > rest.Length)
            {
                return null;
            }

            if (Ace.AllowsOrDenies(rest[0]))
            {
                if (Ace.Read(rest[..length]) is not { } ace)
                {
                    return null;
                }

                aces.Add(ace);
            }

            rest = rest[length..];
        }

        return aces;
    }
}
