using PathFleet.Core.Observations;
using PathFleet.Remote.Smb;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Permissions;

/// <summary>Reads what FSCTL_GET_REPARSE_POINT gives (MS-FSCC 2.1.2).</summary>
internal static class ReparsePoint
{
    public const uint GetControl = 0x000900A8;
    public const int LargestData = 16 * 1024;

    private const uint Junction = 0xA0000003;
    private const uint Symbolic = 0xA000000C;

    // Without this bit the file is itself, and only stored in another way: deduplicated, compressed or in a cloud.
    private const uint StandsForAnother = 0x2000_0000;

    /// <param name="data">Empty when the host would not give it.</param>
    public static FileFacts Describe(FileFacts file, ReadOnlySpan<byte> data)
    {
        var link = file with { Kind = FileKind.Link, Children = null };
        if (data.IsEmpty)
        {
            return link;
        }

        var reader = new WireReader(data);
        var tag = reader.U32();
        if (tag is not (Junction or Symbolic))
        {
            return (tag & StandsForAnother) == 0 ? file : link;
        }

        reader.Skip(4);
        var (offset, length) = (reader.U16(), reader.U16());
        reader.Skip(4);
        var isRelative = tag == Symbolic && (reader.U32() & 1) != 0;
        var target = WireReader.Utf16(reader.At(reader.Position + offset, length));
        var isVolume = target.StartsWith(@"\??\Volume{", StringComparison.OrdinalIgnoreCase) && target.TrimEnd('\\').EndsWith('}');
        return isVolume
            ? link with { Kind = FileKind.Mount }
            : link with { LinkTarget = new SymbolicLink(target, isRelative, 0).Resolve(file.Path) };
    }
}
