using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

internal static class TrimBackslashes
{
    public static Draft Apply(Draft draft) => draft.With(draft.Entries.Select(entry => Trimmed(entry, draft.Context.Host)));

    private static string Trimmed(PathEntry entry, EntryReader host)
    {
        var trimmed = entry.Raw.TrimEnd('\\');
        if (trimmed.Length == entry.Raw.Length || !entry.Folders.All(folder => folder.IsSearched))
        {
            return entry.Raw;
        }

        // A variable whose text is unknown may be a bare drive, and C: is not C:\.
        var result = host.Read(trimmed);
        var mayBeRoot = result.Expanded.EndsWith('%');
        return !mayBeRoot && result.Means(entry) && result.Folders.All(folder => folder.IsSearched) ? trimmed : entry.Raw;
    }
}
