using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PathFleet.Core.Observations;

namespace PathFleet.Core.Commands;

/// <summary>
/// A listing's files by the name that finds them. Hosts share listings, so each index is built once and lives as long as its listing.
/// </summary>
internal sealed class ListingIndex
{
    private static readonly ConditionalWeakTable<FolderListing, ListingIndex> Indexes = [];

    private readonly IReadOnlyList<string> _files;
    private readonly ConcurrentDictionary<string, Dictionary<string, string>> _byKind = new(1, 3);

    private ListingIndex(IReadOnlyList<string> files) => _files = files;

    public static ListingIndex Of(FolderListing listing) => Indexes.GetValue(listing, static listing => new ListingIndex(listing.Files));

    /// <summary>From a name in lower case to the file that it finds in this folder.</summary>
    public Dictionary<string, string> Names(NameKind kind) => _byKind.TryGetValue(kind.Id, out var names) ? names : _byKind[kind.Id] = Build(kind);

    private Dictionary<string, string> Build(NameKind kind)
    {
        var names = new Dictionary<string, string>();
        var ranked = _files.Select(file => (File: file, Rank: kind.RankOf(file))).Where(item => item.Rank >= 0);
        foreach (var (file, _) in ranked.OrderBy(item => item.Rank).ThenBy(item => item.File, StringComparer.Ordinal))
        {
            names.TryAdd((kind.KeepsExtension ? file : file[..file.LastIndexOf('.')]).ToLowerInvariant(), file);
        }

        return names;
    }
}

/// <summary>Which files of a folder count, in which order of preference, and whether their names are typed with the extension.</summary>
internal sealed class NameKind(IReadOnlyList<string> extensions, bool keepsExtension)
{
    private readonly Lazy<Dictionary<string, int>> _ranks = new(() => extensions.Index().ToDictionary(item => item.Item, item => item.Index, StringComparer.Ordinal));

    public static NameKind Dll { get; } = new([".dll"], keepsExtension: true);

    public string Id { get; } = (keepsExtension ? "*" : "") + string.Concat(extensions);

    public bool KeepsExtension => keepsExtension;

    public int RankOf(string file) =>
        file.LastIndexOf('.') is > 0 and var dot ? _ranks.Value.GetValueOrDefault(file[dot..].ToLowerInvariant(), -1) : -1;
}
