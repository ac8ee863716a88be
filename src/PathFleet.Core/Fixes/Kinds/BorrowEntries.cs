using PathFleet.Core.History;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

/// <summary>Mends a PATH that has no history with the entries of similar hosts. They go last, so no command that works now changes.</summary>
internal static class BorrowEntries
{
    public static Draft Apply(Draft draft, Fix fix)
    {
        if (fix.Source is not { IsString: true } source)
        {
            return draft.Refuse("There are no similar hosts to take entries from.");
        }

        var forbidden = draft.Context.Policy.Forbidden.Select(text => new FolderPattern(text, draft.Context.Host)).ToList();
        var listed = draft.Entries.SelectMany(entry => entry.Keys).ToHashSet();
        var borrowed = new List<PathEntry>();
        foreach (var entry in new Draft(draft.Context, source).Entries)
        {
            if (entry is { State: EntryState.Exists, IsWindows: false }
                && entry.Folders.All(folder => folder.IsSearched && !forbidden.Exists(pattern => pattern.Forbids(folder)))
                && !entry.Keys.All(listed.Contains))
            {
                listed.UnionWith(entry.Keys);
                borrowed.Add(entry);
            }
        }

        if (borrowed.Count == 0)
        {
            return draft.Note("Its most similar hosts list no other folder that exists on this host.");
        }

        var cut = draft.CutEntry;
        var isMended = cut is not null && Cut.MayBeStump(cut, draft.Entries) && borrowed.Exists(entry => Restore.Completes(entry, cut));
        var kept = draft.Entries.Where(entry => !isMended || entry != cut);
        var result = draft.WithNew([.. kept.Concat(borrowed).Select(entry => entry.Raw)])
            .Note("The added entries come from similar hosts, and their folders exist on this one. Nothing proves that it listed them.");
        return cut is null || isMended ? result : result.Note($"None of them completes {Wording.Show(cut.Raw)}, so it stays.");
    }
}
