namespace PathFleet.Core.Programs;

/// <summary>Gives the bytes of a file from an offset: fewer than asked for only at its end.</summary>
public delegate Task<ReadOnlyMemory<byte>> RangeReader(long offset, int length);

/// <summary>A host's file, fetched a page at a time as its parts are needed, and never past a limit.</summary>
internal sealed class PagedFile(RangeReader read)
{
    private readonly Dictionary<long, ReadOnlyMemory<byte>> _pages = [];

    /// <exception cref="InvalidDataException">The file ends first, or too much of it has been read.</exception>
    public async Task<byte[]> ExactlyAsync(long offset, int length)
    {
        var bytes = await UpToAsync(offset, length);
        return bytes.Length == length ? bytes : throw new InvalidDataException("The file is cut short.");
    }

    /// <exception cref="InvalidDataException">Too much of the file has been read.</exception>
    public async Task<byte[]> UpToAsync(long offset, int length)
    {
        var bytes = new byte[length];
        var filled = 0;
        while (filled < length)
        {
            var (number, start) = Math.DivRem(offset + filled, PortableExecutable.PageSize);
            var page = await PageAsync(number);
            var count = (int)Math.Min(length - filled, page.Length - start);
            if (count <= 0)
            {
                return bytes[..filled];
            }

            page.Slice((int)start, count).CopyTo(bytes.AsMemory(filled));
            filled += count;
        }

        return bytes;
    }

    private async Task<ReadOnlyMemory<byte>> PageAsync(long number)
    {
        if (_pages.TryGetValue(number, out var page))
        {
            return page;
        }

        if (_pages.Count == PortableExecutable.MostPages)
        {
            throw new InvalidDataException("The file's tables are spread too widely.");
        }

        return _pages[number] = await read(number * PortableExecutable.PageSize, PortableExecutable.PageSize);
    }
}
