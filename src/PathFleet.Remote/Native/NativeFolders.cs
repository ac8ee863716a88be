using System.Runtime.Versioning;
using PathFleet.Core.Observations;

namespace PathFleet.Remote.Native;

/// <summary>Folders through Windows's file API: on this machine's drives, or on another's admin shares. Every method blocks.</summary>
/// <param name="host">Null for this machine.</param>
[SupportedOSPlatform("windows")]
internal sealed class NativeFolders(string? host)
{
    private const int BadNetName = 67;
    private const int OwnerAndDacl = 0x1 | 0x4;
    private const int MaxDescriptorSize = 66_000;
    private const int MaxPathLength = 32_768;
    private const int MaxFiles = 200_000;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    public FolderFacts Read(FolderQuery query)
    {
        if (query.Path is not [var drive, ':', '\\', ..] || !char.IsAsciiLetter(drive) || query.Path.Contains('\0'))
        {
            return Unknown(query, UnknownFolderCause.Error);
        }

        var root = host is null ? query.Path[..3] : $@"\\{host}\{drive}$\";
        try
        {
            // A mapped drive belongs to this logon alone, and its server is never contacted.
            return host is null && new DriveInfo(root).DriveType is DriveType.Network or DriveType.NoRootDirectory
                ? Unknown(query, UnknownFolderCause.NoAdminShare)
                : Walk(query, root);
        }
        catch (IOException error) when (host is not null && Win32Errors.IsConnectionLost(Code(error)))
        {
            throw Win32Errors.ToHostException(Code(error), $"Reading {query.Path}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Unknown(query, error is UnauthorizedAccessException ? UnknownFolderCause.AccessDenied
                : Code(error) == BadNetName ? UnknownFolderCause.NoAdminShare
                : UnknownFolderCause.Error);
        }
    }

    private static int Code(Exception error) => error.HResult & 0xFFFF;

    private static FolderFacts Unknown(FolderQuery query, UnknownFolderCause cause) => new(query.Path, FolderState.Unknown) { UnknownCause = cause };

    private static FileAttributes? Attributes(string path)
    {
        try
        {
            return File.GetAttributes(path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private static FolderFacts Describe(FolderQuery query, string root, string path)
    {
        string? Respelled(Func<string, char[], int, int> convert)
        {
            var buffer = new char[MaxPathLength];
            var length = convert(path, buffer, buffer.Length);
            return length >= root.Length && length < buffer.Length ? query.Path[..3] + new string(buffer, root.Length, length - root.Length) : null;
        }

        return new FolderFacts(query.Path, FolderState.Exists)
        {
            LongPath = query.Path.Contains('~') ? Respelled(Win32.GetLongPathNameW) : null,
            ShortPath = query.ShortPath ? Respelled(Win32.GetShortPathNameW) : null,
            Listing = query.Listing ? List(path, query.KnownListing) : null,
            SecurityDescriptor = query.Security ? Security(path) : null,
        };
    }

    private static ReadOnlyMemory<byte>? Security(string path)
    {
        var buffer = new byte[MaxDescriptorSize];
        return Win32.GetFileSecurityW(path, OwnerAndDacl, buffer, buffer.Length, out var size) && size is > 0 and <= MaxDescriptorSize
            ? buffer.AsSpan(0, size).ToArray()
            : default(ReadOnlyMemory<byte>?);
    }

    private static FolderListing? List(string path, FolderListing? known)
    {
        try
        {
            // Taken before listing, so a file added meanwhile changes it. A link's time says nothing about its target's files.
            var folder = new DirectoryInfo(path);
            long? stamp = folder.Attributes.HasFlag(FileAttributes.ReparsePoint) ? null : folder.LastWriteTimeUtc.Ticks;
            if (stamp is not null && stamp == known?.Stamp)
            {
                return known;
            }

            List<string> files = [.. folder.EnumerateFiles("*", Everything).Take(MaxFiles + 1).Select(file => file.Name)];
            return files.Count <= MaxFiles ? new FolderListing(files, stamp) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // Name by name, so that every link is seen before Windows follows it, and "not found" is about one name in one real folder.
    private FolderFacts Walk(FolderQuery query, string root)
    {
        if (Attributes(root) is null)
        {
            return Unknown(query, UnknownFolderCause.NoAdminShare);
        }

        var names = query.Path[3..].Split('\\', StringSplitOptions.RemoveEmptyEntries);
        var path = root;
        foreach (var (index, name) in names.Index())
        {
            path = Path.Join(path, name);
            if (Attributes(path) is not { } attributes)
            {
                return new FolderFacts(query.Path, FolderState.Missing);
            }

            if (!attributes.HasFlag(FileAttributes.Directory))
            {
                return new FolderFacts(query.Path, index == names.Length - 1 ? FolderState.NotAFolder : FolderState.Missing);
            }

            if (attributes.HasFlag(FileAttributes.ReparsePoint) && !CanFollow(path))
            {
                return Unknown(query, UnknownFolderCause.LinkNotFollowed);
            }
        }

        return Describe(query, root, path);
    }

    private bool CanFollow(string link)
    {
        try
        {
            // On another host, a symbolic link's target would be looked up on this machine. The host itself follows a junction.
            var followable = host is null
                ? new DirectoryInfo(link).LinkTarget is not ['\\', '\\', ..] and not ['U', 'N', 'C', '\\', ..]
                : Win32.ReparseTag(link) == Win32.JunctionTag;
            if (followable)
            {
                // Throws when the link leads nowhere.
                _ = Directory.EnumerateFileSystemEntries(link, "*", Everything).Any();
            }

            return followable;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
