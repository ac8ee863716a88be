using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace PathFleet.Core.Security;

/// <summary>All that PathFleet ever replaces of a file's or folder's descriptor: the owner, the DACL and its two inheritance flags.</summary>
public sealed class FileAcl(string owner, IReadOnlyList<Ace>? entries, bool isProtected = false, bool isAutoInherited = false) : IEquatable<FileAcl>
{
    private const ushort AutoInheritRequest = 0x0100;
    private const ushort AutoInherited = 0x0400;
    private const ushort Protected = 0x1000;
    private const int KnownFlags = 0x1F;

    // Boxed, so that threads which share a list never see half of it.
    private StrongBox<uint>? _rightsOfOthers;

    public string Owner => owner;

    /// <summary>Null when there is no list, which allows everyone everything.</summary>
    public IReadOnlyList<Ace>? Entries => entries;

    /// <summary>It inherits nothing from its parent.</summary>
    public bool IsProtected => isProtected;

    public bool IsAutoInherited => isAutoInherited;

    /// <summary>False when the host's list holds more than this can say, such as a condition, so that it could not be put back.</summary>
    public bool IsExact { get; private init; } = true;

    public string Sddl => field ??= SddlText.Format(this);

    /// <inheritdoc cref="FolderAccess.RightsOfOthers"/>
    internal uint RightsOfOthers => (_rightsOfOthers ??= new(FolderAccess.RightsOfOthers(this))).Value;

    /// <summary>Null when the bytes are malformed, or name no owner.</summary>
    public static FileAcl? Read(ReadOnlySpan<byte> descriptor)
    {
        if (SecurityDescriptor.Parse(descriptor) is not { Owner: { } owner } parsed)
        {
            return null;
        }

        var control = BinaryPrimitives.ReadUInt16LittleEndian(descriptor[2..]);
        var daclAt = BinaryPrimitives.ReadInt32LittleEndian(descriptor[16..]);
        var isExact = parsed.Dacl is not { } dacl
            || (dacl.Count == BinaryPrimitives.ReadUInt16LittleEndian(descriptor[(daclAt + 4)..])
                && dacl.All(ace => ace.Type is 0 or 1 && (ace.Flags & ~KnownFlags) == 0));
        return new FileAcl(owner, parsed.Dacl, (control & Protected) != 0, (control & AutoInherited) != 0) { IsExact = isExact };
    }

    /// <exception cref="FormatException">It is not SDDL with an owner, and with rights as hexadecimal masks.</exception>
    public static FileAcl Parse(string sddl) => SddlText.Parse(sddl);

    /// <summary>As a host stores it.</summary>
    public byte[] ToBytes() => Encode(isAutoInherited ? AutoInherited : 0);

    /// <summary>As it must be sent to be stored like this: a host keeps AUTO_INHERITED only if the request for it comes too.</summary>
    public byte[] ToRequest() => Encode(isAutoInherited ? AutoInherited | AutoInheritRequest : 0);

    /// <summary>Equal but for generic rights, which a host may spell out when it stores them.</summary>
    public bool MeansSameAs(FileAcl other) => Equals(other) || SpelledOut().Equals(other.SpelledOut());

    public bool Equals(FileAcl? other) => other is not null && IsExact == other.IsExact && (HasSameParts(other) || Sddl == other.Sddl);

    public override bool Equals(object? obj) => Equals(obj as FileAcl);

    public override int GetHashCode() => (entries ?? []).Aggregate(
        owner.GetHashCode(StringComparison.Ordinal), (hash, ace) => HashCode.Combine(hash, ace.Mask, ace.Flags & KnownFlags, ace.Sid));

    public override string ToString() => Sddl;

    /// <summary>Spares the lists of an audit, which are mostly alike, from being written out to be compared.</summary>
    private bool HasSameParts(FileAcl other) =>
        (owner, isProtected, isAutoInherited) == (other.Owner, other.IsProtected, other.IsAutoInherited)
        && entries is not null
        && other.Entries is not null
        && entries.SequenceEqual(other.Entries);

    private FileAcl SpelledOut() =>
        new(owner, entries?.Select(ace => ace with { Mask = ace.SpecificMask }).ToList(), isProtected, isAutoInherited) { IsExact = IsExact };

    private byte[] Encode(int flags)
    {
        var bytes = new SecurityDescriptor(owner, entries).ToBytes();
        var control = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(2)) | flags | (isProtected ? Protected : 0);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(2), (ushort)control);
        return bytes;
    }
}
