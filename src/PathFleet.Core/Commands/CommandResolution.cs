namespace PathFleet.Core.Commands;

/// <param name="Command">What one types, in lower case, or a DLL's file name.</param>
/// <param name="Winner">The full path of the file that is found; null when no listed folder has one.</param>
/// <param name="Losers">The files of that name in later folders.</param>
/// <param name="UnlistedAhead">Folders that are searched first and whose contents are unknown: one of them could win instead.</param>
public sealed record CommandResolution(string Command, string? Winner, IReadOnlyList<string> Losers, IReadOnlyList<string> UnlistedAhead)
{
    public bool IsDll { get; init; }

    public bool IsCertain => UnlistedAhead.Count == 0;
}

/// <summary>A name that resolves to another file after an edit. A null path means that it is not found.</summary>
public sealed record CommandChange(string Command, string? Before, string? After);
