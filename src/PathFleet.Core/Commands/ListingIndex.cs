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
    public Dictionary<string, string> Names(NameKind kind) => _byKind.GetOrAdd(kind.Id, static (_, state) => Build(state._files, state.kind), (_files, kind));

    private static Dictionary<string, string> Build(IReadOnlyList<string> files, NameKind kind)
    {
        var names = new Dictionary<string, string>();
        foreach (var file in files)
        {
            if (kind.NameOf(file) is { } name && (!names.TryGetValue(name, out var other) || kind.Prefers(file, other)))
            {
                names[name] = file;
            }
        }

        return names;
    }
}
