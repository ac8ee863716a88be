using System.Runtime.InteropServices;
using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Snapshots;

/// <summary>A row that is stored once however many hosts share its content, and never changes.</summary>
public interface ISharedContent
{
    long Id { get; }

    /// <summary>The first 128 bits of the content's SHA-256.</summary>
    Guid Hash { get; }
}

[Index(nameof(Hash), IsUnique = true)]
public sealed class StoredObservation : ISharedContent
{
    public long Id { get; init; }

    public required Guid Hash { get; init; }

    /// <summary>The ids of the machine PATH's folders, in order, packed: a row for each would be millions to group.</summary>
    public required byte[] Folders { get; init; }

    /// <summary>The PATHEXT in effect, in lower case, joined with semicolons.</summary>
    public required string Extensions { get; init; }

    /// <summary>Its programs and their versions again, so that a view of the fleet need not unpack the rest. Null for none.</summary>
    public byte[]? Programs { get; init; }

    /// <summary>Starts with its format's version, and names its listings by their hashes.</summary>
    public required byte[] Data { get; init; }

    public static byte[] Pack(IEnumerable<long> folderIds) => MemoryMarshal.AsBytes(folderIds.ToArray().AsSpan()).ToArray();

    public static long[] Unpack(byte[] folders) => MemoryMarshal.Cast<byte, long>(folders).ToArray();

    public long[] FolderIds() => Unpack(Folders);
}
