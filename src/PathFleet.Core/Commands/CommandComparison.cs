namespace PathFleet.Core.Commands;

/// <summary>Finds the names that resolve to another file after an edit.</summary>
internal static class CommandComparison
{
    public static IReadOnlyList<CommandChange> Between(CommandResolver before, CommandResolver after) =>
        [.. Between(before.Programs, after.Programs).Concat(Between(before.Dlls, after.Dlls)).OrderBy(change => change.Command, StringComparer.Ordinal)];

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
        var (oldNames, newNames) = (before.NamesBeside(oldLargest), after.NamesBeside(newLargest));
        foreach (var name in oldNames.Keys.Union(newNames.Keys))
        {
            var (oldFile, newFile) = (Winner(name, oldNames, oldLargest), Winner(name, newNames, newLargest));
            if (!string.Equals(oldFile, newFile, StringComparison.OrdinalIgnoreCase))
            {
                yield return new CommandChange(name, oldFile, newFile);
            }
        }
    }

    private static (string Key, Dictionary<string, string> Names) Identity(SearchedFolder folder) => (folder.Folder.Key, folder.Names);

    private static string? Winner(string name, Dictionary<string, List<SearchedFolder>> holders, SearchedFolder? largest) =>
        holders.TryGetValue(name, out var folders) ? folders[0].FileOf(name)
        : largest is not null && largest.Names.ContainsKey(name) ? largest.FileOf(name)
        : null;
}
