using PathFleet.Core.History;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes;

/// <summary>Says where a plan's command changes may be incomplete. It quotes entries unexpanded, since a variable that a fix names may hold a secret.</summary>
internal static class PlanCaveats
{
    public static IEnumerable<string> Of(Draft before, Draft after)
    {
        if (after.Context.Scope == EditScope.MachinePathExt)
        {
            yield break;
        }

        var (old, current) = (Searched(before), Searched(after));
        var unlisted = EntryAlignment.Align([.. old.Select(item => item.Folder.Key)], [.. current.Select(item => item.Folder.Key)])
            .Where(line => line.Kind != DiffKind.Kept)
            .Select(line => line.NewIndex is { } index ? current[index] : old[line.OldIndex!.Value])
            .Concat(Overtaken(old, current))
            .Where(item => item.Folder.Listing is null)
            .Select(item => item.Entry.Raw)
            .Distinct()
            .ToList();
        if (unlisted.Count > 0 && !after.Context.Host.Folders.IsEmpty)
        {
            yield return $"The contents of {Wording.List(unlisted)} are unknown, so more commands may change than are listed.";
        }

        if (before.Type == RegistryType.Sz && after.Type == RegistryType.ExpandSz && VariableNames.AnyIn(before.Text))
        {
            yield return "Programs that did not expand the variables in the REG_SZ value will now search those folders too.";
        }
    }

    private static List<(PathEntry Entry, EntryFolder Folder)> Searched(Draft draft)
    {
        var seen = draft.Context.Inherited.SelectMany(entry => entry.Folders).Where(folder => folder.IsSearched).Select(folder => folder.Key).ToHashSet();
        var folders = draft.Entries.SelectMany(entry => entry.Folders, (entry, folder) => (Entry: entry, Folder: folder));
        return [.. folders.Where(item => item.Folder.MayHoldFiles && seen.Add(item.Folder.Key))];
    }

    /// <summary>The folders that did not move themselves, but have other folders ahead of them than before.</summary>
    private static IEnumerable<(PathEntry Entry, EntryFolder Folder)> Overtaken(
        List<(PathEntry Entry, EntryFolder Folder)> old, List<(PathEntry Entry, EntryFolder Folder)> current)
    {
        var places = current.Index().ToDictionary(item => item.Item.Folder.Key, item => item.Index);
        var earlier = old.Select(item => item.Folder.Key).ToHashSet();
        var firstNew = current.FindIndex(item => !earlier.Contains(item.Folder.Key));
        var common = old.FindAll(item => places.ContainsKey(item.Folder.Key));
        var reordered = current.Where(item => earlier.Contains(item.Folder.Key)).Where((item, index) => item.Folder.Key != common[index].Folder.Key);
        return firstNew < 0 ? reordered : reordered.Concat(current.Skip(firstNew));
    }
}
