using PathFleet.Core.Observations;

namespace PathFleet.Core.Paths;

/// <summary>One folder that an entry means. An entry spelled through a variable can mean several.</summary>
public sealed record EntryFolder
{
    internal EntryFolder(FolderKind kind, string path)
    {
        Kind = kind;
        Path = path;
        Key = path.ToUpperInvariant();
    }

    /// <summary>Normalised, without quotes or outer blanks, and with long names where the host confirmed them.</summary>
    public string Path { get; internal init; }

    /// <summary>Equal for two spellings of one folder.</summary>
    public string Key { get; internal init; }

    public FolderState State { get; internal init; }

    /// <summary>A phrase that says why, when the state is unknown.</summary>
    public string? UnknownReason { get; internal init; }

    /// <summary>Whether a search along PATH could find a file through it.</summary>
    public bool MayHoldFiles => IsSearched && !IsProvenAbsent && Unresolved is null or Paths.Unresolved.TextUnknown or Paths.Unresolved.LeftLiteral;

    /// <summary>Null when its files are unknown.</summary>
    public FolderListing? Listing => Facts?.Listing;

    internal FolderKind Kind { get; init; }

    internal bool IsQuoted { get; init; }

    internal bool IsPadded { get; init; }

    /// <summary>What is wrong with the text of a malformed folder, as a phrase.</summary>
    internal string? Flaw { get; init; }

    /// <summary>The variable that was left unexpanded in it.</summary>
    internal string? Variable { get; init; }

    internal Unresolved? Unresolved { get; init; }

    /// <summary>The path to ask the host about; null when the host cannot be asked.</summary>
    internal string? Question { get; init; }

    internal FolderFacts? Facts { get; init; }

    internal bool IsWindows { get; init; }

    /// <summary>The one folder of Windows's that a host can do without.</summary>
    internal bool IsInBoxSsh => IsWindows && Key.EndsWith(@"\OPENSSH", StringComparison.Ordinal);

    /// <summary>Whether it is a local folder written with <c>\\?\</c> or <c>\\.\</c> before its drive.</summary>
    internal bool HasPrefix { get; init; }

    /// <summary>Whether a program that searches PATH gets to look in it.</summary>
    internal bool IsSearched => !IsQuoted && !IsPadded && Kind != FolderKind.Malformed;

    internal bool IsProvenAbsent => State is FolderState.Missing or FolderState.NotAFolder;
}

internal enum FolderKind
{
    Local,
    Network,
    Device,
    Relative,
    Malformed,
    Unresolved,

    /// <summary>An item of PATHEXT, which the same fixes edit.</summary>
    Extension,
}
