using PathFleet.Core.Fixes;
using PathFleet.Core.Fixes.Kinds;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Observations;

/// <summary>Tells a collector which variables to keep and which folders to ask about, so that audits and plans find what they need.</summary>
public static class Survey
{
    /// <summary>The texts that these fixes and values can bring into a PATH, or compare it with.</summary>
    public static IReadOnlyList<string> TextsOf(IEnumerable<Fix> fixes, IEnumerable<StoredValue> values) =>
    [
        .. fixes.SelectMany(fix => new[] { fix.Entry, fix.Pattern, fix.With, fix.Before, fix.After, SetTo(fix), TextOf(fix.Source), TextOf(fix.Undone?.Before) })
            .Concat(values.Select(TextOf))
            .OfType<string>(),
    ];

    /// <summary>The variables that the texts refer to, directly or through one another, even where a REG_SZ one keeps them unexpanded.</summary>
    public static IReadOnlyList<HostVariable> VariablesUsedBy(IReadOnlyList<HostVariable> variables, IEnumerable<string> texts)
    {
        var byName = variables.ToLookup(variable => variable.Name, StringComparer.OrdinalIgnoreCase);
        var used = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var pending = new Stack<string>(texts.SelectMany(PathText.Split));
        while (pending.TryPop(out var text))
        {
            var named = VariableNames.In(text).Where(reference => !VariableNames.IsPath(reference.Name) && used.Add(reference.Name));
            foreach (var variable in named.SelectMany(reference => byName[reference.Name]))
            {
                pending.Push(variable.Value ?? "");
            }
        }

        return [.. variables.Where(variable => used.Contains(variable.Name))];
    }

    /// <summary>The folders that the machine PATH and the texts name or may be repaired into, and Windows's own.</summary>
    public static IReadOnlyList<string> MachineFolders(HostObservation observation, IEnumerable<string> texts) =>
        Folders(new EntryReader(observation), [TextOf(observation.Path) ?? "", .. WindowsEntries.Stock, .. WindowsEntries.DllFolders, .. texts]);

    /// <summary>The folders that the machine PATH names now, and would name if the fixes or values were stored in a variable.</summary>
    public static IReadOnlyList<string> VariableFolders(
        HostObservation observation, EditTarget target, IEnumerable<Fix> fixes, IEnumerable<StoredValue> values) =>
    [
        .. fixes.Select(fix => VariablePlanner.ValueFrom(fix, observation.EditedVariable)).Concat(values).Prepend(observation.EditedVariable)
            .SelectMany(value => MachineFolders(VariablePlanner.With(observation, target, value), []))
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    public static IReadOnlyList<string> UserFolders(HostObservation observation, UserEnvironment user, IEnumerable<string> texts) =>
        Folders(new EntryReader(observation).ForUser(observation, user), [TextOf(user.Path) ?? "", .. texts]);

    /// <summary>
    /// What there is still to ask once it is known which folders are missing: their ancestors, whose permissions say who could create
    /// them, and the folders that 32-bit programs would reach instead.
    /// </summary>
    public static IReadOnlyList<string> AroundMissing(HostObservation observation, bool ancestors)
    {
        if (!observation.Folders.Any(folder => folder.State == FolderState.Missing))
        {
            return [];
        }

        var analysis = PathAnalysis.Of(observation);
        var table = analysis.Reader.Folders;
        var missing = analysis.DistinctFolders.Select(item => item.Folder).Where(folder => folder.State == FolderState.Missing).ToList();
        var twins = missing.Where(folder => !folder.IsWindows).Select(folder => table.Wow64Twin(folder.Path)).OfType<string>();
        var parents = ancestors ? missing.SelectMany(folder => FolderSyntax.Ancestors(folder.Path)) : [];
        return [.. twins.Concat(parents).Where(path => table.Find(path) is null).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private static List<string> Folders(EntryReader reader, IEnumerable<string> texts)
    {
        var entries = texts.SelectMany(text => reader.Read(PathText.Entries(text), RegistryType.ExpandSz)).ToList();
        var repaired = reader.Read([.. entries.SelectMany(entry => RepairEntries.Candidates(entry, reader))], RegistryType.ExpandSz);
        return [.. entries.Concat(repaired).SelectMany(entry => entry.Folders).Select(folder => folder.Question).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private static string? SetTo(Fix fix) => fix.Kind == FixKinds.Set ? fix.Value : null;

    private static string? TextOf(StoredValue? value) => value is { IsString: true } ? value.Text : null;
}
