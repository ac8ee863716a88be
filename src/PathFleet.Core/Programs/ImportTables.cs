using System.Text;

namespace PathFleet.Core.Programs;

/// <summary>The names of the DLLs that a program imports, at start or on first use.</summary>
internal static class ImportTables
{
    private const int LongestName = 255;

    /// <exception cref="InvalidDataException">A table is damaged or too long.</exception>
    public static async Task<IReadOnlyList<string>> ReadAsync(ImageLayout image)
    {
        var names = new List<string>();
        await ReadAsync(image, ImageTable.Imports, rowSize: 20, row => row.U32(12), names);
        await ReadAsync(image, ImageTable.DelayedImports, rowSize: 32, row => DelayedName(image, row), names);
        return [.. names.Distinct()];
    }

    // Old linkers wrote whole addresses here, and left the first bit of the attributes clear.
    private static long DelayedName(ImageLayout image, byte[] row)
    {
        var address = row.U32(4);
        var isWhole = (row.U32(0) & 1) == 0 && !image.Is64Bit && address > image.Base32;
        return isWhole ? address - image.Base32 : address;
    }

    private static async Task ReadAsync(ImageLayout image, ImageTable table, int rowSize, Func<byte[], long> nameOf, List<string> names)
    {
        for (var row = image.AddressOf(table); row is not null; row += rowSize)
        {
            var address = nameOf(await image.ExactlyAsync(row.Value, rowSize));
            if (address == 0)
            {
                return;
            }

            if (names.Count == PortableExecutable.MostImports)
            {
                throw new InvalidDataException("The file imports too many DLLs.");
            }

            names.Add(Name(await image.UpToAsync(address, LongestName + 1)));
        }
    }

    private static string Name(byte[] bytes)
    {
        var length = Array.IndexOf(bytes, (byte)0);
        return length > 0
            ? Encoding.Latin1.GetString(bytes, 0, length).ToLowerInvariant()
            : throw new InvalidDataException("An imported DLL has no name.");
    }
}
