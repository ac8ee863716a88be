namespace PathFleet.Core.Programs;

/// <summary>
/// Reads a Windows program or DLL from the few ranges that describe it. The file is a host's, so nothing in it is trusted:
/// a part that is damaged or past a limit is unknown.
/// </summary>
public static class PortableExecutable
{
    /// <summary>The size of every range that is asked for.</summary>
    public const int PageSize = 16 * 1024;

    /// <summary>The most ranges that are asked for, whatever the file says.</summary>
    public const int MostPages = 48;

    public const int MostImports = 1024;

    public const int LongestVersion = 128;

    private const int OnlyManagedCode = 0x1;
    private const int Needs32Bits = 0x2;

    /// <summary>Fails only as <paramref name="read"/> does.</summary>
    public static async Task<ProgramFacts> ReadAsync(string path, RangeReader read, bool imports)
    {
        if (await OrUnknownAsync(ImageLayout.ReadAsync(new PagedFile(read))!) is not { } image)
        {
            return new ProgramFacts(path);
        }

        return new ProgramFacts(path)
        {
            Bits = await OrUnknownAsync(BitsAsync(image)),
            Version = await OrUnknownAsync(VersionResource.ReadAsync(image)),
            Imports = imports ? await OrUnknownAsync(ImportTables.ReadAsync(image)!) : null,
        };
    }

    private static async Task<int?> BitsAsync(ImageLayout image)
    {
        if (image.Is64Bit)
        {
            return 64;
        }

        if (image.AddressOf(ImageTable.DotNet) is not { } header)
        {
            return 32;
        }

        // A program built for any CPU has a 32-bit header, and runs as 64 bits where it can.
        var flags = (await image.ExactlyAsync(header, 20)).U32(16);
        return (flags & (OnlyManagedCode | Needs32Bits)) == OnlyManagedCode ? null : 32;
    }

    private static async Task<T?> OrUnknownAsync<T>(Task<T?> reading)
    {
        try
        {
            return await reading;
        }
        catch (InvalidDataException)
        {
            return default;
        }
    }
}
