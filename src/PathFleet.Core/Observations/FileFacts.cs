using PathFleet.Core.Security;

namespace PathFleet.Core.Observations;

/// <summary>What a host said about one file or folder itself. No link is followed to reach it, as far as the transport can tell.</summary>
public sealed record FileFacts(string Path, FileKind Kind)
{
    /// <summary>Null when it could not be read.</summary>
    public FileAcl? Acl { get; init; }

    /// <summary>Where a link leads; null unless that is a path on one of the host's drives.</summary>
    public string? LinkTarget { get; init; }

    /// <summary>It is a file with a second hard link, so its permissions are also those of a file somewhere else.</summary>
    public bool HasOtherNames { get; init; }

    /// <summary>What a folder holds; null when that was not asked for or could not be read.</summary>
    public IReadOnlyList<FolderChild>? Children { get; init; }

    /// <summary>Why it could not be read or written, as a phrase.</summary>
    public string? Error { get; init; }
}

public enum FileKind
{
    Unknown = 0,
    Missing = 1,
    File = 2,
    Folder = 3,

    /// <summary>A symbolic link or a junction.</summary>
    Link = 4,

    /// <summary>A folder where another volume is mounted.</summary>
    Mount = 5,
}

public readonly record struct FolderChild(string Name, bool IsFolder);
