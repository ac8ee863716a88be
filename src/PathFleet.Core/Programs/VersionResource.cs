using System.Text;

namespace PathFleet.Core.Programs;

/// <summary>Finds <c>ProductVersion</c> in a program's VS_VERSIONINFO. The fixed numbers beside it often differ from what the product is called.</summary>
internal static class VersionResource
{
    private const int VersionType = 16;
    private const int MostEntries = 1024;
    private const int DirectorySize = 16;
    private const int EntrySize = 8;
    private const long IsDirectory = 0x80000000;
    private const int BlockHeaderSize = 6;

    /// <exception cref="InvalidDataException">The resources are damaged.</exception>
    public static async Task<string?> ReadAsync(ImageLayout image)
    {
        if (image.AddressOf(ImageTable.Resources) is not { } root)
        {
            return null;
        }

        // The tree has three levels: type, name and language.
        long? place = 0;
        foreach (var id in new long?[] { VersionType, null, null })
        {
            place = await FindAsync(image, root + place.Value, id);
            if (place is null)
            {
                return null;
            }
        }

        var leaf = await image.ExactlyAsync(root + place.Value, 8);
        return ProductVersion(await image.ExactlyAsync(leaf.U32(0), (int)Math.Min(leaf.U32(4), ushort.MaxValue)));
    }

    /// <param name="id">Null for the first entry.</param>
    private static async Task<long?> FindAsync(ImageLayout image, long directory, long? id)
    {
        var header = await image.ExactlyAsync(directory, DirectorySize);
        var count = Math.Min(header.U16(12) + header.U16(14), MostEntries);
        var entries = count == 0 ? [] : await image.ExactlyAsync(directory + DirectorySize, count * EntrySize);
        for (var entry = 0; entry < entries.Length; entry += EntrySize)
        {
            if (id is null || entries.U32(entry) == id)
            {
                return entries.U32(entry + 4) & ~IsDirectory;
            }
        }

        return null;
    }

    private static string? ProductVersion(byte[] resource)
    {
        var versions =
            from root in Blocks(resource, 0, resource.Length).Take(1)
            from info in Blocks(resource, Aligned(root.Body + root.ValueLength), root.End)
            where info.Key == "StringFileInfo"
            from language in Blocks(resource, info.Body, info.End)
            from item in Blocks(resource, language.Body, language.End)
            where item.Key == "ProductVersion"
            select ProgramFacts.Printable(TextAt(resource, item.Body, item.End));
        return versions.FirstOrDefault(version => version is not null);
    }

    private static IEnumerable<Block> Blocks(byte[] resource, int start, int end)
    {
        while (start + BlockHeaderSize <= end && resource.U16(start) >= BlockHeaderSize)
        {
            var blockEnd = Math.Min(end, start + resource.U16(start));
            var key = TextAt(resource, start + BlockHeaderSize, blockEnd);
            var body = Aligned(start + BlockHeaderSize + ((key.Length + 1) * sizeof(char)));
            yield return new Block(key, resource.U16(start + 2), body, blockEnd);
            start = Aligned(blockEnd);
        }
    }

    // Up to the NUL: linkers disagree on whether a string's length counts bytes or characters.
    private static string TextAt(byte[] resource, int start, int end) =>
        start >= end ? "" : Encoding.Unicode.GetString(resource, start, (end - start) & ~1).Split('\0', 2)[0];

    private static int Aligned(int offset) => (offset + 3) & ~3;

    private readonly record struct Block(string Key, int ValueLength, int Body, int End);
}
