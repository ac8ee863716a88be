using PathFleet.Core.Observations;

namespace PathFleet.Core.Paths;

/// <summary>One entry of a PATH and what it means on its host.</summary>
public sealed class PathEntry
{
    internal PathEntry(int index, string raw, string expanded, IReadOnlyList<EntryFolder> folders)
    {
        Index = index;
        Raw = raw;
        Expanded = expanded;
        Folders = folders;
        Keys = [.. folders.Select(folder => folder.Key)];
        IsWindows = folders.Any(folder => folder.IsWindows);
        State = folders.Count == 0 || folders.Any(folder => folder.State == FolderState.Unknown) ? EntryState.Unknown
            : folders.All(folder => folder.IsProvenAbsent) ? EntryState.Missing
            : EntryState.Exists;
    }

    public int Index { get; }

    public string Raw { get; }

    public string Expanded { get; }

    /// <summary>None for a blank entry, several for a variable that holds a list.</summary>
    public IReadOnlyList<EntryFolder> Folders { get; }

    public IReadOnlyList<string> Keys { get; }

    /// <summary>Whether it names one of the five stock folders, however spelled.</summary>
    public bool IsWindows { get; }

    /// <summary>Whether it names a stock folder that no change may take away. In-box OpenSSH is optional.</summary>
    public bool IsEssential => Folders.Any(folder => folder is { IsWindows: true, IsInBoxSsh: false });

    public bool IsBlank => FolderSyntax.IsBlank(Raw);

    /// <summary>Missing only when all that it names is proven absent; existing when some of it exists and none is in doubt.</summary>
    public EntryState State { get; }

    public string? UnknownReason =>
        Folders.Count == 0 ? "it is blank" : Folders.FirstOrDefault(folder => folder.State == FolderState.Unknown)?.UnknownReason;

    /// <summary>Whether it is spelled through a variable that is not Windows's, and so may name another folder tomorrow.</summary>
    internal bool FollowsVariable { get; init; }

    /// <summary>The first variable in it that may not be set when the PATH expands.</summary>
    internal string? LateVariable { get; init; }

    /// <summary>Whether every program sees the expanded text: false with a late variable, or with any variable in a REG_SZ value.</summary>
    internal bool AlwaysExpands { get; init; } = true;

    internal bool IsOnlySelfReference => Folders is [{ Key: "%PATH%" }] && Raw == Expanded;

    /// <summary>Whether the two name the same folders and no others.</summary>
    internal bool Means(PathEntry other) => Keys.Count > 0 ? Keys.SequenceEqual(other.Keys) : Raw.Equals(other.Raw, StringComparison.OrdinalIgnoreCase);
}

public enum EntryState
{
    Unknown = 0,
    Exists = 1,
    Missing = 2,
}
