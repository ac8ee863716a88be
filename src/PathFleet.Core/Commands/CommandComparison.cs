namespace PathFleet.Core.Commands;

/// <summary>Finds the names that resolve to another file after an edit.</summary>
internal static class CommandComparison
{
    /// <summary>One change for each name, with a note where the launchers do not all see the same.</summary>
    public static IReadOnlyList<CommandChange> Between(CommandResolver before, CommandResolver after) => before.SearchesAs(after) ? [] :
    [
        .. Between(before.Orders, after.Orders)
            .DistinctBy(change => change.Command)
            .Select(change => CommandResolver.IsLibrary(change.Command) ? change : change with { Note = LauncherNotes.About(change, before, after) }),
    ];

    public static IEnumerable<CommandChange> Between(IEnumerable<SearchOrder> before, IEnumerable<SearchOrder> after) =>
        before.Zip(after, Between).SelectMany(changes => changes).OrderBy(change => change.Command, StringComparer.Ordinal);

    private static IEnumerable<CommandChange> Between(SearchOrder before, SearchOrder after)
    {
        if (before.Folders.Select(Identity).SequenceEqual(after.Folders.Select(Identity)))
        {
            yield break;
        }

        // A name that only the largest common folder holds cannot change, so that folder, usually System32, is never walked.
        var later = after.Folders.ToDictionary(Identity);
        var oldLargest = before.Folders.Where(folder => later.ContainsKey(Identity(folder))).MaxBy(folder => folder.Names.Count);
        var newLargest = oldLargest is null ? null : later[Identity(oldLargest)];
        var (oldNames, newNames) = (FirstHolders(before, oldLargest), FirstHolders(after, newLargest));
        foreach (var name in oldNames.Keys.Union(newNames.Keys))
        {
            var (old, current) = (Winner(name, oldNames, oldLargest), Winner(name, newNames, newLargest));
            if (old?.Folder.Key != current?.Folder.Key || old?.Names[name] != current?.Names[name])
            {
                yield return new CommandChange(name, old?.FileOf(name), current?.FileOf(name));
            }
        }
    }

    private static (string Key, Dictionary<string, string> Names) Identity(SearchedFolder folder) => (folder.Folder.Key, folder.Names);

    private static Dictionary<string, SearchedFolder> FirstHolders(SearchOrder order, SearchedFolder? except)
    {
        var holders = new Dictionary<string, SearchedFolder>();
        foreach (var folder in order.Folders.Where(folder => folder != except))
        {
            foreach (var name in folder.Names.Keys)
            {
                holders.TryAdd(name, folder);
            }
        }

        return holders;
    }

    private static SearchedFolder? Winner(string name, Dictionary<string, SearchedFolder> holders, SearchedFolder? largest) =>
        holders.GetValueOrDefault(name) is var first && largest is not null && !(first?.Place < largest.Place) && largest.Names.ContainsKey(name) ? largest : first;
}
