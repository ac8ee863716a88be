using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;
using PathFleet.Core.Programs;
using PathFleet.Remote.RemoteRegistry;

namespace PathFleet.Remote.Native;

/// <summary>Programs through Windows's file API: on this machine's drives, or on another's admin shares. Every method blocks.</summary>
/// <param name="host">Null for this machine.</param>
[SupportedOSPlatform("windows")]
internal sealed class NativePrograms(string? host)
{
    private const int MostLinks = 16;

    public ProgramFacts Read(ProgramQuery query)
    {
        try
        {
            return Resolve(query.Path) is { } path ? Read(query, path) : new ProgramFacts(query.Path);
        }
        catch (IOException error) when (host is not null && Win32Errors.IsConnectionLost(error.HResult & 0xFFFF))
        {
            throw Win32Errors.ToHostException(error.HResult & 0xFFFF, $"Reading {query.Path}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return new ProgramFacts(query.Path);
        }
    }

    private static ProgramFacts Read(ProgramQuery query, string path)
    {
        var info = new FileInfo(path);
        var stamp = ProgramFacts.StampOf(info.Length, info.LastWriteTimeUtc.Ticks);
        if (query.IsAnsweredBy(stamp))
        {
            return query.Known!;
        }

        // Every range is there at once, so nothing is waited for.
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        var reading = PortableExecutable.ReadAsync(query.Path, (offset, length) => Task.FromResult(Range(file, offset, length)), query.Imports);
        return reading.GetAwaiter().GetResult() with { Stamp = stamp };
    }

    private static ReadOnlyMemory<byte> Range(SafeFileHandle file, long offset, int length)
    {
        var bytes = new byte[length];
        return bytes.AsMemory(0, RandomAccess.Read(file, bytes, offset));
    }

    /// <summary>Follows symbolic links by hand: Windows would look for their targets on this machine, or on whatever server they name.</summary>
    private string? Resolve(string text)
    {
        for (var links = 0; links <= MostLinks && DrivePath.Parse(text) is { } path; links++)
        {
            if (host is null && new DriveInfo(text[..3]).DriveType is DriveType.Network or DriveType.NoRootDirectory)
            {
                return null;
            }

            var (link, target) = path.Lineage().Reverse().Select(step => (step, TargetOf(step))).FirstOrDefault(step => step.Item2 is not null);
            if (target is null)
            {
                return Reachable(path);
            }

            text = Path.GetFullPath(target, link.Parent!.Text).TrimEnd('\\') + text[link.Text.Length..];
        }

        return null;
    }

    // The host itself follows a junction.
    private string? TargetOf(DrivePath step)
    {
        var path = Reachable(step);
        var isLink = File.GetAttributes(path).HasFlag(FileAttributes.ReparsePoint) && Win32.ReparseTag(path) != Win32.JunctionTag;
        return isLink ? new FileInfo(path).LinkTarget : null;
    }

    private string Reachable(DrivePath path) => host is null ? path.Text : $@"\\{host}\{path.Share}\{path.InShare}";
}
