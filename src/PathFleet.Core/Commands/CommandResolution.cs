using System.Text.Json.Serialization;

namespace PathFleet.Core.Commands;

/// <param name="Command">What one types, in lower case, or a library's file name.</param>
/// <param name="Winner">The full path of the file that PATHEXT finds, or else of a script; null when no listed folder has one.</param>
/// <param name="Losers">The files of that name in later folders.</param>
/// <param name="UnlistedAhead">Folders that are searched first and whose contents are unknown: one of them could win instead.</param>
public sealed record CommandResolution(string Command, string? Winner, IReadOnlyList<string> Losers, IReadOnlyList<string> UnlistedAhead)
{
    /// <summary>True for every library: <c>.dll</c>, <c>.bpl</c> and <c>.ocx</c>.</summary>
    public bool IsDll { get; init; }

    public bool IsCertain => UnlistedAhead.Count == 0;
}

/// <summary>A name that resolves to another file after an edit. A null path means that it is not found.</summary>
public sealed record CommandChange(string Command, string? Before, string? After)
{
    /// <summary>What cmd, PowerShell and CreateProcess each do, where they differ.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Note { get; init; }
}
