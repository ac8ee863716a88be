using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes;

/// <summary>The results that are never written, whatever the fixes were.</summary>
internal static class PlanGuards
{
    public static string? Refusal(Draft before, Draft after)
    {
        if (after.Entries.All(entry => entry.Folders.Count == 0))
        {
            return "The result would be empty.";
        }

        if (Lost(before, after) is [_, ..] lost)
        {
            return $"The result would lose {Wording.List(lost)}, which Windows needs.";
        }

        var length = Math.Max(after.Text.Length, after.ExpandedLength);
        if (length > WindowsLimits.Variable)
        {
            return $"The result would be {Wording.Number(length)} characters long, and a variable holds at most {Wording.Number(WindowsLimits.Variable)}.";
        }

        var inherited = after.Context.Inherited.Sum(entry => entry.Expanded.Length + 1);
        var grown = GrownPastCmd(before.ExpandedLength + inherited, after.ExpandedLength + inherited) ?? GrownPastCmd(before.Text.Length, after.Text.Length);
        return grown is null ? null : $"The result would grow to {Wording.Number(grown.Value)} characters, and cmd.exe ignores a PATH over {Wording.Number(WindowsLimits.Cmd)}.";
    }

    private static int? GrownPastCmd(int before, int after) => after > WindowsLimits.Cmd && after > before ? after : null;

    private static List<string> Lost(Draft before, Draft after)
    {
        // The machine's entries count for a user's PATH, which may give up its own copies of them.
        var kept = Needed(after.Context.Inherited.Concat(after.Entries)).ToLookup(folder => folder.Key, folder => folder.IsSearched);
        var lost = Needed(before.Entries).Where(folder => !kept[folder.Key].Any(searched => searched || !folder.IsSearched));
        return [.. lost.DistinctBy(folder => folder.Key).Select(folder => folder.Path)];
    }

    private static IEnumerable<EntryFolder> Needed(IEnumerable<PathEntry> entries) =>
        entries.SelectMany(entry => entry.Folders)
            .Where(folder => folder is { IsWindows: true, IsInBoxSsh: false } or { Kind: FolderKind.Extension, Key: ".EXE" });
}
