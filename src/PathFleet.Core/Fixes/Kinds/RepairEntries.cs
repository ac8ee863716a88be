using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

internal static class RepairEntries
{
    private static readonly char[] Surrounding = [' ', '\u201C', '\u201D'];
    private static readonly char[] SingleQuotes = ['\'', '\u2018', '\u2019'];
    private static readonly char[] MistakenSeparators = [' ', ',', ':', '\uFF1B'];

    public static Draft Apply(Draft draft)
    {
        var host = draft.Context.Host;
        var repairs = draft.Entries.Select(entry => (entry.Raw, Parts: Repaired(entry, host))).ToList();
        var repaired = draft.With(repairs.SelectMany(repair => repair.Parts ?? [repair.Raw]));
        var dead = repairs.SelectMany(repair => repair.Parts ?? []).Where(part => host.Read(part).State == EntryState.Missing).ToList();
        return dead.Count == 0 ? repaired : repaired.Note($"Splitting leaves {Wording.List(dead)}, which this host does not have.");
    }

    /// <summary>The entries that take this one's place; null unless it is damaged, each is a full path, and one is a folder that exists.</summary>
    public static IReadOnlyList<string>? Repaired(PathEntry entry, EntryReader host)
    {
        var candidates = Candidates(entry, host);
        var parts = candidates.Select(host.Read).ToList();
        return parts.TrueForAll(IsFullPath) && parts.Exists(part => part.State == EntryState.Exists) ? candidates : null;
    }

    /// <summary>What a damaged entry was probably meant to be; nothing for a sound one.</summary>
    public static IReadOnlyList<string> Candidates(PathEntry entry, EntryReader host)
    {
        // A folder with a semicolon in its name needs its quotes.
        if (entry.Folders.Any(folder => folder.State == FolderState.Exists && folder.Path.Contains(';')))
        {
            return [];
        }

        if (entry.Folders.All(folder => folder.IsSearched))
        {
            // The last of several entries in one pair of single quotes. A name may end in one too, and then its folder exists.
            var unquoted = entry.Raw.TrimEnd(SingleQuotes);
            return unquoted != entry.Raw && unquoted.Length > 0 && entry.State != EntryState.Exists ? [unquoted] : [];
        }

        var plain = string.Concat(entry.Raw
            .Select(unit => char.IsWhiteSpace(unit) ? ' ' : unit)
            .Where(unit => unit != '"' && !PathText.IsInvisible(unit)));
        var isSingleQuoted = plain.TrimStart() is [var first, ..] && SingleQuotes.Contains(first);
        char[] wrapping = isSingleQuoted ? [.. Surrounding, .. SingleQuotes, ','] : Surrounding;
        return [.. plain.Split(';').SelectMany(part => Unglue(part, host)).Select(part => part.Trim(wrapping)).Where(part => part.Length > 0)];
    }

    private static bool IsFullPath(PathEntry entry) =>
        entry.Folders.Count > 0 && entry.Folders.All(folder => folder is { IsSearched: true, Kind: FolderKind.Local or FolderKind.Network });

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
            if (BeginsPath(text, i) || rootedVariables.Contains(i))
            {
                yield return text[start..i].TrimEnd(MistakenSeparators);
                start = i;
            }
        }

        yield return text[start..];
    }

    private static bool BeginsPath(string text, int index)
    {
        var rest = text.AsSpan(index);
        var followsPrefix = text.AsSpan(0, index) is [.., '\\', '\\', '?' or '.', '\\'];
        return (FolderSyntax.StartsWithDrive(rest) && !followsPrefix) || (text[index - 1] is ' ' or ',' && rest.StartsWith(@"\\"));
    }
}
