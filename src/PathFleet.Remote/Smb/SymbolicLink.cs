using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Smb;

/// <summary>A link that a server stopped at, since it never follows one itself (MS-SMB2 2.2.2.2.1).</summary>
/// <param name="UnparsedLength">How many characters of the path that was opened come after the link.</param>
internal sealed record SymbolicLink(string Target, bool IsRelative, int UnparsedLength)
{
    private const uint ErrorTag = 0x4C4D5953;

    /// <summary>Null when the response does not describe the link.</summary>
    public static SymbolicLink? Read(SmbResponse response)
    {
        var body = response.Body(2);
        var (contexts, _, length) = (body.U8(), body.U8(), body.U32());
        if (length == 0)
        {
            return null;
        }

        // SMB 3.1.1 wraps the data in an error context.
        body.Skip(contexts > 0 ? 12 : 4);
        if (body.U32() != ErrorTag)
        {
            return null;
        }

        body.Skip(6);
        var (unparsed, targetOffset, targetLength) = (body.U16(), body.U16(), body.U16());
        body.Skip(4);
        var isRelative = (body.U32() & 1) != 0;
        return new SymbolicLink(WireReader.Utf16(body.At(body.Position + targetOffset, targetLength)), isRelative, unparsed / 2);
    }

    /// <summary>Where a path such as <c>C:\link\bin</c> leads; null unless that is on one of the host's own lettered drives.</summary>
    public string? Resolve(string path)
    {
        if (UnparsedLength >= path.Length - @"C:\".Length || (UnparsedLength > 0 && path[^UnparsedLength] != '\\'))
        {
            return null;
        }

        var link = path[..^UnparsedLength];
        var target = (IsRelative, Target) switch
        {
            (true, ['\\', ..]) => link[..2] + Target,
            (true, _) => link[..(link.LastIndexOf('\\') + 1)] + Target,
            (false, ['\\', '?', '?', '\\', _, ':', '\\', ..]) => Target[4..],
            _ => null,
        };
        if (target is null)
        {
            return null;
        }

        var names = new List<string>();
        foreach (var name in (target[2..] + path[^UnparsedLength..]).Split('\\', StringSplitOptions.RemoveEmptyEntries))
        {
            if (name == "..")
            {
                if (names.Count == 0)
                {
                    return null;
                }

                names.RemoveAt(names.Count - 1);
            }
            else if (name != ".")
            {
                names.Add(name);
            }
        }

        return $@"{target[..2]}\{string.Join('\\', names)}";
    }
}
