using PathFleet.Remote.Smb;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Tests.RemoteRegistry.Scripted;

/// <summary>Drive C of a <see cref="ScriptedHost"/>, with the links that Samba cannot show. Paths are relative to its root.</summary>
internal sealed class ScriptedDrive
{
    public Dictionary<string, string[]> Folders { get; } = new() { [""] = [] };

    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>Targets that start with <c>\??\</c> are absolute.</summary>
    public Dictionary<string, string> SymbolicLinks { get; } = [];

    /// <summary>The server follows these itself.</summary>
    public Dictionary<string, string> Junctions { get; } = [];

    /// <summary>Every folder's times; zero as on FAT.</summary>
    public long Changed { get; set; } = DateTimeOffset.UnixEpoch.ToFileTime();

    public (ScriptedReply? Refusal, ScriptedFolder? Folder) Open(string path, SmbOpenOptions options)
    {
        var names = path.Split('\\');
        for (var depth = 1; depth <= names.Length; depth++)
        {
            var walked = string.Join('\\', names[..depth]);
            var isLast = depth == names.Length;
            if (isLast && options.HasFlag(SmbOpenOptions.ReparsePoint) && (SymbolicLinks.ContainsKey(walked) || Junctions.ContainsKey(walked)))
            {
                return (null, new ScriptedFolder([], FileAttributes.Directory | FileAttributes.ReparsePoint) { Link = ReparseData(walked) });
            }

            if (SymbolicLinks.TryGetValue(walked, out var target))
            {
                return (StoppedAt(target, path.Length - walked.Length), null);
            }

            if (Junctions.TryGetValue(walked, out target))
            {
                return Open(target + path[walked.Length..], options);
            }

            if (isLast && Files.TryGetValue(walked, out var content))
            {
                return (null, new ScriptedFolder([], FileAttributes.Archive) { Content = content });
            }

            if (!Folders.ContainsKey(walked))
            {
                return (ScriptedReply.Error(isLast ? NtStatus.ObjectNameNotFound : NtStatus.ObjectPathNotFound), null);
            }
        }

        return (null, new ScriptedFolder(new Queue<string>(Folders[path]), FileAttributes.Directory));
    }

    /// <summary>MS-FSCC 2.1.2.4 and 2.1.2.5.</summary>
    private byte[] ReparseData(string link)
    {
        var isSymbolic = SymbolicLinks.TryGetValue(link, out var target);
        target ??= Junctions[link].StartsWith('\\') ? Junctions[link] : $@"\??\C:\{Junctions[link]}";
        var data = new WireWriter().U16(0).U16(target.Length * 2).U16(target.Length * 2).U16(0);
        data = (isSymbolic ? data.U32(target.StartsWith('\\') ? 0 : 1) : data).Utf16(target);
        return new WireWriter().U32(isSymbolic ? 0xA000000C : 0xA0000003).U16(data.Length).U16(0).Bytes(data.Written).ToArray();
    }

    private static ScriptedReply StoppedAt(string target, int unparsed)
    {
        var bytes = target.Length * 2;
        var body = new WireWriter().U16(9).U16(0).U32(28 + bytes).U32(24 + bytes).U32(0x4C4D5953).U32(0xA000000C).U16(12 + bytes).U16(unparsed * 2)
            .U16(0).U16(bytes).U16(bytes).U16(0).U32(target.StartsWith(@"\??\", StringComparison.Ordinal) ? 0 : 1).Utf16(target);
        return new ScriptedReply(NtStatus.StoppedOnSymlink, body.ToArray());
    }
}

internal sealed record ScriptedFolder(Queue<string> Unlisted, FileAttributes Attributes)
{
    /// <summary>Its reparse data.</summary>
    public byte[]? Link { get; init; }

    /// <summary>Self-relative, with no owner and no DACL.</summary>
    public static byte[] Descriptor => [1, 0, 0, 0x80, .. new byte[16]];

    /// <summary>When it is a file.</summary>
    public byte[] Content { get; init; } = [];

    public static ScriptedReply Output(ReadOnlySpan<byte> data) =>
        new(NtStatus.Success, new WireWriter().U16(9).U16(SmbHeader.Size + 8).U32(data.Length).Bytes(data).ToArray());

    public ScriptedReply List(int room)
    {
        var (entries, last) = (new WireWriter(), 0);
        while (Unlisted.TryPeek(out var name) && ((64 + name.Length * 2 + 7) & ~7) is var size && entries.Length + size <= room)
        {
            last = entries.Length;
            entries.U32(size).Zeros(52).U32((int)FileAttributes.Archive).U32(name.Length * 2).Utf16(Unlisted.Dequeue()).Align(8);
        }

        if (entries.Length == 0)
        {
            return ScriptedReply.Error(NtStatus.NoMoreFiles);
        }

        entries.Written.Slice(last, 4).Clear();
        return Output(entries.Written);
    }
}
