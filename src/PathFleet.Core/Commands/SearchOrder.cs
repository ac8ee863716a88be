using PathFleet.Core.Paths;

namespace PathFleet.Core.Commands;

/// <summary>The folders that are searched for one kind of name, in order, each once.</summary>
internal sealed class SearchOrder
{
    private readonly List<string> _unlisted = [];

    /// <param name="folders">With no entry for a folder that Windows searches whether or not PATH lists it.</param>
    public SearchOrder(IEnumerable<(PathEntry? Entry, EntryFolder Folder)> folders, NameKind kind)
    {
        Kind = kind;
        var seen = new HashSet<string>();
        foreach (var (entry, folder) in folders)
        {
            if (!folder.MayHoldFiles || !seen.Add(folder.Key))
            {
                continue;
            }

            if (folder.Listing is not { } listing)
            {
                _unlisted.Add(folder.Path);
            }
            else if (ListingIndex.Of(listing).Names(kind) is { Count: > 0 } names)
            {
                Folders.Add(new SearchedFolder(entry, folder, names, Folders.Count, _unlisted.Count));
            }
        }
    }

    public NameKind Kind { get; }

    /// <summary>Those that are known to hold a name of this kind.</summary>
    public List<SearchedFolder> Folders { get; } = [];

    public IReadOnlyList<string> Unlisted => _unlisted;

    /// <summary>Every name with the folders that hold it. This walks System32 too, so it is not for work across a fleet.</summary>
    public Dictionary<string, List<SearchedFolder>> AllNames() => NamesBeside(null);

    /// <summary>The names that two or more folders hold.</summary>
    public IEnumerable<KeyValuePair<string, List<SearchedFolder>>> Contested() =>
        NamesBeside(Folders.MaxBy(folder => folder.Names.Count)).Where(name => name.Value.Count > 1);

    /// <summary>The names of all folders but one, which is only probed, so that its size costs nothing.</summary>
    public Dictionary<string, List<SearchedFolder>> NamesBeside(SearchedFolder? probed)
    {
        var holders = new Dictionary<string, List<SearchedFolder>>();
        var passed = false;
        foreach (var folder in Folders)
        {
            if (folder == probed)
            {
                passed = true;
                foreach (var (_, earlier) in holders.Where(name => probed.Names.ContainsKey(name.Key)))
                {
                    earlier.Add(probed);
                }

                continue;
            }

            foreach (var name in folder.Names.Keys)
            {
                if (!holders.TryGetValue(name, out var list))
                {
                    holders[name] = list = passed && probed!.Names.ContainsKey(name) ? [probed] : [];
                }

                list.Add(folder);
            }
        }

        return holders;
    }

    public CommandResolution Describe(string name, IReadOnlyList<SearchedFolder> holders) => new(
        name,
        holders.Count > 0 ? holders[0].FileOf(name) : null,
        [.. holders.Skip(1).Select(folder => folder.FileOf(name))],
        _unlisted[..(holders.Count > 0 ? holders[0].UnlistedAhead : _unlisted.Count)])
    {
        IsDll = Kind == NameKind.Dll,
    };
}

internal sealed class SearchedFolder(PathEntry? entry, EntryFolder folder, Dictionary<string, string> names, int place, int unlistedAhead)
{
    public int Place => place;

    public PathEntry? Entry => entry;

    public EntryFolder Folder => folder;

    public Dictionary<string, string> Names => names;

    public int UnlistedAhead => unlistedAhead;

    public string FileOf(string name) => FolderSyntax.Combine(folder.Path, names[name]);
}
