using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

/// <summary>The fixes that name one entry: add, remove, replace and move. An entry is matched as a folder, however it is spelled.</summary>
internal static class EntryEdits
{
    public static Draft Add(Draft draft, Fix fix)
    {
        var added = draft.Context.Reader.Read(fix.Entry!);
        var listed = draft.Entries.SelectMany(entry => entry.Folders).ToLookup(folder => folder.Key, folder => folder.IsSearched);
        if (added.Keys.All(listed.Contains) && added.Keys.Count > 0)
        {
            return added.Folders.All(folder => !folder.IsSearched || listed[folder.Key].Contains(true))
                ? draft
                : draft.Note($"{Wording.Show(added.Raw)} is already listed, but in quotes or with stray blanks; repair-entries makes it work.");
        }

        return Insert(Vet(draft, added), [.. draft.Entries], [added.Raw], fix);
    }

    public static Draft Remove(Draft draft, Fix fix)
    {
        if (fix.Pattern is not null)
        {
            var pattern = new FolderPattern(fix.Pattern, draft.Context.Host);
            return draft.Without(entry => !entry.IsWindows && entry.Folders.Count > 0 && entry.Folders.All(pattern.Matches));
        }

        var named = draft.Context.Reader.Read(fix.Entry!);
        return NoteListVariables(draft.Without(named.Means), named);
    }

    public static Draft Replace(Draft draft, Fix fix)
    {
        var (named, with) = (draft.Context.Reader.Read(fix.Entry!), draft.Context.Reader.Read(fix.With!));
        if (draft.Entries.FirstOrDefault(named.Means) is not { } first)
        {
            return NoteListVariables(draft, named);
        }

        // The new entry takes the old one's rank, unless it is spelled just so further up. It is never listed twice over.
        var place = draft.Entries.First(entry => entry == first || entry.Raw == with.Raw);
        var kept = draft.Entries.Where(entry => entry == place || !(named.Means(entry) || entry.Raw == with.Raw));
        return Vet(draft, with).WithNew([.. kept.Select(entry => entry == place ? with.Raw : entry.Raw)]);
    }

    public static Draft Move(Draft draft, Fix fix)
    {
        var named = draft.Context.Reader.Read(fix.Entry!);
        var copies = draft.Entries.Where(named.Means).Select(entry => entry.Raw).ToList();
        if (copies.Count == 0)
        {
            return NoteListVariables(draft, named);
        }

        return (fix.Before ?? fix.After) is { } anchor && draft.Context.Reader.Read(anchor).Means(named)
            ? draft
            : Insert(draft, [.. draft.Entries.Where(entry => !named.Means(entry))], copies, fix);
    }

    private static Draft Insert(Draft draft, List<PathEntry> entries, List<string> inserted, Fix fix)
    {
        if (draft.Refusal is not null)
        {
            return draft;
        }

        var index = fix.Position == Fix.Start ? 0 : entries.Count;
        if ((fix.Before ?? fix.After) is { } anchorText)
        {
            var anchor = draft.Context.Reader.Read(anchorText);
            index = entries.FindIndex(entry => anchor.Means(entry) || (anchor.Keys is [var key] && entry.Keys.Contains(key)));
            if (index < 0)
            {
                return draft.Refuse($"{Wording.Show(anchorText)} is not listed on this host, so nothing can be placed next to it.");
            }

            index += fix.After is null ? 0 : 1;
        }

        var texts = entries.ConvertAll(entry => entry.Raw);
        texts.InsertRange(index, inserted);
        return draft.WithNew(texts);
    }

    /// <summary>A folder may be listed ahead of its installation, so one that is not there yet is worth a note and no more.</summary>
    private static Draft Vet(Draft draft, PathEntry entry)
    {
        var shown = Wording.Show(entry.Raw);
        if (entry.Folders.Count == 0)
        {
            return draft.Refuse($"{shown} expands to nothing on this host.");
        }

        return entry.Folders.FirstOrDefault(folder => folder.Unresolved == Unresolved.Undefined) is not null ? draft.Note($"{shown} uses a variable that this host does not define.")
            : entry.Folders.Any(folder => folder.Kind is FolderKind.Relative or FolderKind.Malformed) ? draft.Note($"{shown} does not expand to a full path on this host.")
            : entry.State == EntryState.Missing ? draft.Note($"{shown} is not a folder on this host.")
            : entry.LateVariable is { } late ? draft.Note($"%{Wording.Show(late)}% may not be set yet when this PATH is expanded.")
            : draft;
    }

    private static Draft NoteListVariables(Draft draft, PathEntry named) =>
        draft.Entries.FirstOrDefault(entry => entry.Keys.Count > 1 && named.Keys is [var key] && entry.Keys.Contains(key)) is { } list
            ? draft.Note($"{Wording.Show(named.Raw)} is listed through {Wording.Show(list.Raw)}, a variable that PathFleet does not edit.")
            : draft;
}
