using PathFleet.Core.Paths;

namespace PathFleet.Core.Commands;

/// <summary>Which files of a folder count, in which order of preference, and whether their names are typed with the extension.</summary>
/// <param name="allowsDots">False where a dot in the typed name is taken for the start of an extension, so that none is added.</param>
internal sealed class NameKind(IReadOnlyList<string> extensions, bool keepsExtension, bool allowsDots = true)
{
    public static NameKind Library { get; } = new([".dll", ".bpl", ".ocx"], keepsExtension: true);

    public static NameKind Process { get; } = new([ExtensionReader.Exe], keepsExtension: false, allowsDots: false);

    public string Id { get; } = (keepsExtension ? "*" : "") + (allowsDots ? "" : "|") + string.Concat(extensions);

    private Dictionary<string, int> Ranks =>
        field ??= extensions.Index().ToDictionary(item => item.Item, item => item.Index, StringComparer.OrdinalIgnoreCase);

    /// <summary>What one types for the file, in lower case; null when it is not of this kind.</summary>
    public string? NameOf(string file)
    {
        if (RankOf(file) < 0)
        {
            return null;
        }

        var dot = file.LastIndexOf('.');
        var name = keepsExtension || dot < 0 ? file : file[..dot];
        return allowsDots || !name.Contains('.') ? name.ToLowerInvariant() : null;
    }

    /// <summary>Between two files of one name. A case-sensitive folder can hold a tie, which must not depend on the listing's order.</summary>
    public bool Prefers(string file, string other)
    {
        var lead = RankOf(file) - RankOf(other);
        return lead < 0 || (lead == 0 && string.CompareOrdinal(file, other) < 0);
    }

    private int RankOf(string file)
    {
        var dot = file.LastIndexOf('.');
        var extension = dot < 0 ? ExtensionReader.None : file.AsSpan(dot);
        return dot != 0 && Ranks.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(extension, out var rank) ? rank : -1;
    }
}
