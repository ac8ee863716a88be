using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

/// <summary>What the fixes that name one entry have in common. An entry is matched as a folder, however it is spelled.</summary>
internal static class EntryEdits
{
    /// <summary>Puts entries where the fix's position or anchor says.</summary>
    public static Draft Place(this Draft draft, IReadOnlyList<string> placed, IReadOnlyList<PathEntry> among, Fix fix)
    {
        var entries = among.ToList();
        var index = fix.Position == Fix.Start ? 0 : entries.Count;
        if ((fix.Before ?? fix.After) is { } anchorText)
        {
            var anchor = draft.Context.Reader.Read(anchorText);
            index = entries.FindIndex(entry => anchor.Means(entry) || Includes(entry, anchor));
            if (index < 0)
            {
                return draft.Refuse($"{Wording.Show(anchorText)} is not listed on this host, so nothing can be placed next to it.");
            }

            index += fix.After is null ? 0 : 1;
        }

        var texts = entries.ConvertAll(entry => entry.Raw);
        texts.InsertRange(index, placed);
        return draft.WithNew(texts);
    }

    /// <summary>A folder may be listed ahead of its installation, so one that is not there yet is worth a note, unless the fix asks for more.</summary>
    public static Draft Vet(this Draft draft, PathEntry entry, Fix fix)
    {
        var shown = Wording.Show(entry.Raw);
        if (fix.IfExists == true && entry.State != EntryState.Exists)
        {
            var subject = fix.Kind == FixKinds.Set ? $"The folder that {shown} would name" : shown;
            var finding = entry.State == EntryState.Missing ? "does not exist on this host" : $"could not be checked, since {entry.UnknownReason}";
            return draft.Refuse($"{subject} {finding}. The fix applies only where the folder exists.");
        }

        return entry.Folders.Count == 0 ? draft.Refuse($"{shown} expands to nothing on this host.")
            : entry.Folders.Any(folder => folder.Unresolved == Unresolved.Undefined) ? draft.Note($"{shown} uses a variable that this host does not define.")
            : entry.Folders.Any(folder => folder.Kind is FolderKind.Relative or FolderKind.Malformed) ? draft.Note($"{shown} does not expand to a full path on this host.")
            : entry.State == EntryState.Missing ? draft.Note($"{shown} is not a folder on this host.")
            : entry.LateVariable is { } late ? draft.Note($"%{Wording.Show(late)}% may not be set yet when this PATH is expanded.")
            : draft;
    }

    public static Draft NoteListVariables(this Draft draft, PathEntry named) =>
        draft.Entries.FirstOrDefault(entry => entry.Keys.Count > 1 && Includes(entry, named)) is { } list
            ? draft.Note($"{Wording.Show(named.Raw)} is listed through {Wording.Show(list.Raw)}, a variable that PathFleet does not edit.")
            : draft;

    private static bool Includes(PathEntry entry, PathEntry named) => named.Keys is [var key] && entry.Keys.Contains(key);
}
