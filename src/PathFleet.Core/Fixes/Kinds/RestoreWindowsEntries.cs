namespace PathFleet.Core.Fixes.Kinds;

internal static class RestoreWindowsEntries
{
    public static Draft Apply(Draft draft)
    {
        // After the last first copy: a block that an installer repeated at the end is not where Windows's entries belong.
        var present = draft.Entries
            .SelectMany(entry => entry.Folders.Where(folder => folder.IsWindows && folder.IsSearched), (entry, folder) => (entry.Index, folder.Key))
            .DistinctBy(item => item.Key);
        var entries = draft.Entries.Select(entry => entry.Raw).ToList();
        entries.InsertRange(
            present.Select(item => item.Index + 1).LastOrDefault(),
            draft.Context.Host.AbsentWindowsEntries(draft.Entries).Select(entry => entry.Raw));
        return draft.WithNew(entries);
    }
}
