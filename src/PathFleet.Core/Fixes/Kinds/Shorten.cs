using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

internal static class Shorten
{
    public static Draft Apply(Draft draft, int maxLength)
    {
        var entries = draft.Entries.Select(entry => entry.Raw).ToArray();
        var length = draft.Text.Length;
        var candidates = draft.Entries
            .Select(entry => (entry.Index, entry.Raw, Short: ShortSpelling(entry, draft.Context.Host)))
            .Where(item => item.Short.Length < item.Raw.Length)
            .OrderBy(item => item.Short.Length - item.Raw.Length);
        foreach (var (index, raw, shortSpelling) in candidates.TakeWhile(_ => length > maxLength))
        {
            entries[index] = shortSpelling;
            length -= raw.Length - shortSpelling.Length;
        }

        var result = draft.With(entries);
        var limit = Wording.Number(maxLength);
        return length > maxLength ? result.Note($"With every short name that the host has, the value is still {Wording.Number(length)} characters, over {limit}.")
            : result.ExpandedLength > maxLength ? result.Note($"The stored value fits {limit} characters, but expands to {Wording.Number(result.ExpandedLength)}.")
            : result;
    }

    private static string ShortSpelling(PathEntry entry, EntryReader host)
    {
        if (entry.Raw != entry.Expanded
            || entry.Folders is not [{ IsSearched: true, IsWindows: false, State: FolderState.Exists, Facts.ShortPath: { } shortPath } folder]
            || shortPath.Equals(folder.Question, StringComparison.OrdinalIgnoreCase))
        {
            return entry.Raw;
        }

        // A short name may legally hold a percent sign, which would read as something else in a PATH.
        return !shortPath.AsSpan().ContainsAny('%', ';') && host.Read(shortPath).Means(entry) ? shortPath : entry.Raw;
    }
}
