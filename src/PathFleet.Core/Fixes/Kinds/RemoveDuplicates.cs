using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

internal static class RemoveDuplicates
{
    public static Draft Apply(Draft draft)
    {
        var dropped = Find(draft.Entries, draft.Context.Inherited).Where(copy => copy.KeptBecause is null).Select(copy => copy.Entry).ToHashSet();
        return draft.CleanedOf(dropped.Contains);
    }

    /// <summary>Each entry that names a folder a second time, and whether it can go.</summary>
    public static IEnumerable<LaterCopy> Find(IReadOnlyList<PathEntry> entries, IReadOnlyList<PathEntry> inherited)
    {
        var first = new Dictionary<string, PathEntry>();
        var dependable = new HashSet<string>();
        var spellings = new HashSet<(string, string)>();
        foreach (var entry in inherited.Where(entry => entry.AlwaysExpands))
        {
            spellings.Add(Spelling(entry));
            Remember(entry);
        }

        foreach (var entry in entries)
        {
            var spelledBefore = !spellings.Add(Spelling(entry));
            if (entry.Folders.FirstOrDefault(folder => first.ContainsKey(folder.Key)) is { } folder)
            {
                yield return new LaterCopy(entry, folder, first[folder.Key], spelledBefore ? null : WhyKept(entry, dependable));
            }

            Remember(entry);
        }

        void Remember(PathEntry entry)
        {
            foreach (var folder in entry.Folders)
            {
                first.TryAdd(folder.Key, entry);

                // Windows's own folders are not left hanging on a variable that someone may edit.
                if (folder.IsSearched && entry.AlwaysExpands && !(folder.IsWindows && entry.FollowsVariable))
                {
                    dependable.Add(folder.Key);
                }
            }
        }
    }

    private static string? WhyKept(PathEntry entry, HashSet<string> dependable) =>
        entry.FollowsVariable ? "it follows a variable, which may name another folder after an upgrade"
        : entry.Keys.All(dependable.Contains) ? null
        : "the earlier one does not work everywhere";

    private static (string, string) Spelling(PathEntry entry) => (entry.Raw.Replace('/', '\\').TrimEnd('\\').ToUpperInvariant(), string.Join(';', entry.Keys));
}

/// <param name="KeptBecause">Null when the entry can go.</param>
internal sealed record LaterCopy(PathEntry Entry, EntryFolder Folder, PathEntry First, string? KeptBecause);
