namespace PathFleet.Core.Paths;

/// <param name="Value">Null when the user has no PATH of their own, or when <paramref name="Error"/> says why it is not known.</param>
/// <param name="Effective">What this user's programs get: the machine PATH and then the user's, expanded.</param>
/// <param name="Repeats">The user's entries that the machine PATH already has.</param>
public sealed record UserPathAnalysis(
    string Sid,
    string? ProfileFolder,
    StoredValue? Value,
    IReadOnlyList<PathEntry> Entries,
    string Effective,
    IReadOnlyList<RepeatedEntry> Repeats,
    string? Error)
{
    public int EffectiveLength => Effective.Length;

    /// <summary>The name of the profile's folder, which is usually the account's; else the SID.</summary>
    public string Name => ProfileFolder?.TrimEnd('\\').Split('\\')[^1] is { Length: > 0 } name ? name : Sid;
}

public sealed record RepeatedEntry(int UserEntry, int MachineEntry);
