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
    public Dictionary<string, List<SearchedFolder>> AllNames() => Folders
        .SelectMany(folder => folder.Names.Keys, (folder, name) => (Name: name, Folder: folder))
        .GroupBy(item => item.Name, item => item.Folder)
        .ToDictionary(holders => holders.Key, holders => holders.ToList());

    /// <summary>The names that two or more folders hold. The largest folder, usually System32, is only probed, so its size costs nothing.</summary>
    public Dictionary<string, List<SearchedFolder>> Contested()
    {
        var contested = new Dictionary<string, List<SearchedFolder>>();
        if (Folders.MaxBy(folder => folder.Names.Count) is not { } largest)
        {
            return contested;
        }

        // Few names are contested, so only those get a list.
        var firstHolders = new Dictionary<string, SearchedFolder>(Folders.Sum(folder => folder.Names.Count) - largest.Names.Count);
        foreach (var folder in Folders.Where(folder => folder != largest))
        {
            foreach (var name in folder.Names.Keys)
            {
                var rival = firstHolders.TryAdd(name, folder) ? (largest.Names.ContainsKey(name) ? largest : null) : firstHolders[name];
                if (rival is not null && !contested.TryAdd(name, [rival, folder]))
                {
                    contested[name].Add(folder);
                }
            }
        }

        foreach (var holders in contested.Values)
        {
            holders.Sort((one, other) => one.Place - other.Place);
        }

        return contested;
    }

    public string? FileOf(string name) => Folders.Find(folder => folder.Names.ContainsKey(name))?.FileOf(name);

    public CommandResolution Describe(string name) => Describe(name, Folders.FindAll(folder => folder.Names.ContainsKey(name)));

    public CommandResolution Describe(string name, IReadOnlyList<SearchedFolder> holders) => new(
        name,
        holders.Count > 0 ? holders[0].FileOf(name) : null,
        [.. holders.Skip(1).Select(folder => folder.FileOf(name))],
        _unlisted[..(holders.Count > 0 ? holders[0].UnlistedAhead : _unlisted.Count)])
    {
        IsDll = Kind == NameKind.Library,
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
