using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

internal static class AddEntry
{
    public static Draft Apply(Draft draft, Fix fix)
    {
        var added = draft.Context.Reader.Read(fix.Entry!);
        var listed = draft.Entries.SelectMany(entry => entry.Folders).ToLookup(folder => folder.Key, folder => folder.IsSearched);
        if (added.Keys.Count == 0 || !added.Keys.All(listed.Contains))
        {
            return draft.Vet(added, fix).Place([added.Raw], among: draft.Entries, fix);
        }

        return added.Folders.All(folder => !folder.IsSearched || listed[folder.Key].Contains(true))
            ? draft
            : draft.Note($"{Wording.Show(added.Raw)} is already listed, but in quotes or with stray blanks; repair-entries makes it work.");
    }
}
