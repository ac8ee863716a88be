namespace PathFleet.Core.Programs;

/// <summary>The optional header's tables, by their place in its list.</summary>
internal enum ImageTable
{
    Imports = 1,
    Resources = 2,
    DelayedImports = 13,
    DotNet = 14,
}

/// <summary>The headers of a PE file, which say where an address of the loaded program lies in the file.</summary>
internal sealed class ImageLayout
{
    private const int DosSignature = 0x5A4D;
    private const int PeSignature = 0x4550;
    private const int Pe32 = 0x10B;
    private const int Pe32Plus = 0x20B;
    private const int FileHeaderSize = 24;
    private const int SectionSize = 40;

    // The most that the specification allows.
    private const int MostSections = 96;

    private readonly PagedFile _file;
    private readonly byte[] _optionalHeader;
    private readonly byte[] _sections;

    private ImageLayout(PagedFile file, byte[] optionalHeader, byte[] sections)
    {
        _file = file;
        _optionalHeader = optionalHeader;
        _sections = sections;
    }

    public bool Is64Bit => _optionalHeader.U16(0) == Pe32Plus;

    /// <summary>Where a 32-bit program prefers to be loaded.</summary>
    public long Base32 => _optionalHeader.U32(28);

    /// <exception cref="InvalidDataException">It is not a PE file.</exception>
    public static async Task<ImageLayout> ReadAsync(PagedFile file)
    {
        var stub = await file.ExactlyAsync(0, 64);
        Expect(stub.U16(0) == DosSignature);
        var start = stub.U32(60);
        var header = await file.ExactlyAsync(start, FileHeaderSize);
        Expect(header.U32(0) == PeSignature && header.U16(6) <= MostSections);
        var optionalHeader = await file.ExactlyAsync(start + FileHeaderSize, header.U16(20));
        Expect(optionalHeader.U16(0) is Pe32 or Pe32Plus);
        var sections = await file.ExactlyAsync(start + FileHeaderSize + optionalHeader.Length, header.U16(6) * SectionSize);
        return new ImageLayout(file, optionalHeader, sections);
    }

    /// <summary>Null when the file has no such table.</summary>
    public long? AddressOf(ImageTable table)
    {
        var list = Is64Bit ? 112 : 96;
        if ((int)table >= _optionalHeader.U32(list - 4))
        {
            return null;
        }

        var address = _optionalHeader.U32(list + ((int)table * 8));
        return address == 0 ? null : address;
    }

    public Task<byte[]> ExactlyAsync(long address, int length) => _file.ExactlyAsync(OffsetOf(address), length);

    public Task<byte[]> UpToAsync(long address, int length) => _file.UpToAsync(OffsetOf(address), length);

    private static void Expect(bool condition)
    {
        if (!condition)
        {
            throw new InvalidDataException("The file is not a Windows program.");
        }
    }

    private long OffsetOf(long address)
    {
        for (var section = 0; section < _sections.Length; section += SectionSize)
        {
            var inside = address - _sections.U32(section + 12);
            if (inside >= 0 && inside < _sections.U32(section + 16))
            {
                return _sections.U32(section + 20) + inside;
            }
        }

        throw new InvalidDataException("An address lies outside the file.");
    }
}
