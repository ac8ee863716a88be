using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

internal static class RepairEntries
{
    private static readonly char[] Surrounding = [' ', '\u201C', '\u201D'];
    private static readonly char[] MistakenSeparators = [' ', ',', ':', '\uFF1B'];

    public static Draft Apply(Draft draft) => draft.With(draft.Entries.SelectMany(entry => Repaired(entry, draft.Context.Host) ?? [entry.Raw]));

    /// <summary>The entries that take this one's place; null unless it is damaged and each of them is a folder that exists.</summary>
    public static IReadOnlyList<string>? Repaired(PathEntry entry, EntryReader host) =>
        Candidates(entry, host) is [_, ..] candidates && candidates.All(candidate => IsSound(host.Read(candidate))) ? candidates : null;

    /// <summary>What a damaged entry was probably meant to be; nothing for a sound one.</summary>
    public static IReadOnlyList<string> Candidates(PathEntry entry, EntryReader host)
    {
        // A folder with a semicolon in its name needs its quotes.
        if (entry.Folders.All(folder => folder.IsSearched) || entry.Folders.Any(folder => folder.State == FolderState.Exists && folder.Path.Contains(';')))
        {
            return [];
        }

        var plain = string.Concat(entry.Raw
            .Select(unit => char.IsWhiteSpace(unit) ? ' ' : unit)
            .Where(unit => unit != '"' && !PathText.IsInvisible(unit)));
        return [.. plain.Split(';').SelectMany(part => Unglue(part, host)).Select(part => part.Trim(Surrounding)).Where(part => part.Length > 0)];
    }

    private static bool IsSound(PathEntry entry) => entry.Folders.Count > 0 && entry.Folders.All(folder => folder is { IsSearched: true, State: FolderState.Exists });

    /// <summary>Cuts wherever a full path begins, spelled out or through a variable.</summary>
    private static IEnumerable<string> Unglue(string text, EntryReader host)
    {
        var rootedVariables = VariableNames.In(text)
            .Where(reference => host.Variables.Expand(text[reference.Start..reference.End]) is [_, ':', ..])
            .Select(reference => reference.Start)
            .ToHashSet();
        var start = 0;
        for (var i = 1; i < text.Length; i++)
        {
            if (FolderSyntax.StartsWithDrive(text.AsSpan(i)) || rootedVariables.Contains(i))
            {
                yield return text[start..i].TrimEnd(MistakenSeparators);
                start = i;
            }
        }

        yield return text[start..];
    }
}
