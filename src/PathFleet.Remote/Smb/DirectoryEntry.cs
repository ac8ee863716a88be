using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Smb;

/// <summary>FileDirectoryInformation (MS-FSCC 2.4.10).</summary>
internal readonly record struct DirectoryEntry(string Name, FileAttributes Attributes)
{
    private const int LongestName = 255;

    public static List<DirectoryEntry> ReadAll(ReadOnlySpan<byte> buffer)
    {
        var entries = new List<DirectoryEntry>();
        while (true)
        {
            var reader = new WireReader(buffer);
            var next = reader.U32();
            reader.Seek(56);
            var attributes = (FileAttributes)reader.U32();
            entries.Add(new DirectoryEntry(ReadName(ref reader), attributes));
            if (next == 0)
            {
                return entries;
            }

            WireReader.Expect(next >= reader.Position && next < buffer.Length, "a folder's entries overlap");
            buffer = buffer[(int)next..];
        }
    }

    /// <summary>One file's name, after its length in bytes.</summary>
    public static string ReadName(ref WireReader reader)
    {
        var name = WireReader.Utf16(reader.Bytes(reader.U32()));
        WireReader.Expect(name.Length is > 0 and <= LongestName && !name.Contains('\\'), "a file has an impossible name");
        return name;
    }
}
