namespace PathFleet.Core.Observations;

/// <summary>What a host said about one local folder. A null member was not asked for or could not be read.</summary>
/// <param name="Path">As asked: absolute and normalised, with a final backslash only on a drive root.</param>
public sealed record FolderFacts(string Path, FolderState State)
{
    public UnknownFolderCause? UnknownCause { get; init; }

    /// <summary>The path with every 8.3 name in its long form, as the host confirms it.</summary>
    public string? LongPath { get; init; }

    /// <summary>The path with every 8.3 name that the host has for it.</summary>
    public string? ShortPath { get; init; }

    public FolderListing? Listing { get; init; }

    /// <summary>Owner and DACL as a self-relative security descriptor (MS-DTYP 2.4.6).</summary>
    public ReadOnlyMemory<byte>? SecurityDescriptor { get; init; }
}

public enum FolderState
{
    Unknown = 0,
    Exists = 1,
    Missing = 2,
    NotAFolder = 3,
}

public enum UnknownFolderCause
{
    Error = 0,
    NoAdminShare = 1,
    AccessDenied = 2,
    LinkNotFollowed = 3,
    NotChecked = 4,
}

/// <param name="Files">Names of the files directly in the folder.</param>
/// <param name="Stamp">Opaque; changes when a file is added, removed or renamed. Null when the transport has none.</param>
public sealed record FolderListing(IReadOnlyList<string> Files, long? Stamp = null);
