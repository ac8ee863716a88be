namespace PathFleet.Core.Commands;

/// <summary>Which files of a folder count, in which order of preference, and whether their names are typed with the extension.</summary>
internal sealed class NameKind(IReadOnlyList<string> extensions, bool keepsExtension)
{
    public static NameKind Dll { get; } = new([".dll"], keepsExtension: true);

    public string Id { get; } = (keepsExtension ? "*" : "") + string.Concat(extensions);

    private Dictionary<string, int> Ranks => field ??= extensions.Index().ToDictionary(item => item.Item, item => item.Index, StringComparer.OrdinalIgnoreCase);

    /// <summary>What one types for the file, in lower case; null when it is not of this kind.</summary>
    public string? NameOf(string file) => RankOf(file) < 0 ? null : (keepsExtension ? file : file[..file.LastIndexOf('.')]).ToLowerInvariant();

    /// <summary>Between two files of one name. A case-sensitive folder can hold a tie, which must not depend on the order of the listing.</summary>
    public bool Prefers(string file, string other) => RankOf(file) - RankOf(other) is var lead && (lead < 0 || (lead == 0 && string.CompareOrdinal(file, other) < 0));

    private int RankOf(string file) =>
        file.LastIndexOf('.') is > 0 and var dot && Ranks.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(file.AsSpan(dot), out var rank) ? rank : -1;
}
