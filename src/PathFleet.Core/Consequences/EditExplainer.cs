using PathFleet.Core.Fixes;
using PathFleet.Core.History;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;

namespace PathFleet.Core.Consequences;

/// <summary>Gives each entry that a plan touches its reason. It goes by the host's facts, so it holds whichever fix made the edit.</summary>
public static class EditExplainer
{
    /// <summary>In a fixed order, so that hosts with the same edits have equal lists.</summary>
    public static IReadOnlyList<EntryEdit> Explain(HostObservation observation, EditTarget target, StoredValue? before, StoredValue? after)
    {
        if (target.Scope == EditScope.MachineVariable)
        {
            var entries = VariablePlanner.Affected(VariablePlanner.PathWith(observation, target, before), VariablePlanner.PathWith(observation, target, after));
            return [new EntryEdit(EditAction.Set, after?.Text ?? "", entries.Select(StateOf).DefaultIfEmpty().Min())];
        }

        var context = new EditContext(observation, target, PathPolicy.Default);
        var old = new Draft(context, before).Entries;
        var current = new Draft(context, after).Entries;
        var lines = EntryAlignment.Align([.. old.Select(entry => entry.Raw)], [.. current.Select(entry => entry.Raw)]).ToLookup(line => line.Kind);
        var removed = lines[DiffKind.Removed].Select(line => old[line.OldIndex!.Value]).ToList();
        var added = lines[DiffKind.Added].Select(line => current[line.NewIndex!.Value]).ToList();
        var staying = KeysOf(current.Except(added).Concat(context.Inherited));
        var arriving = KeysOf(added);
        var leaving = KeysOf(removed);
        return InOrder(
        [
            .. removed.Select(entry => new EntryEdit(EditAction.Remove, entry.Raw, ReasonFor(entry, staying, arriving))),
            .. added.Select(entry => new EntryEdit(EditAction.Add, entry.Raw, ReasonFor(entry, staying, leaving))),
            .. lines[DiffKind.Moved].Select(line => new EntryEdit(EditAction.Move, line.Entry, EditReason.Asked)),
            .. Retyped(before, after),
        ]);
    }

    /// <summary>For a plan that was made before reasons were kept.</summary>
    public static IReadOnlyList<EntryEdit> WithoutReasons(StoredValue? before, StoredValue? after)
    {
        var diff = PathDiff.Between(before, after);
        return InOrder(
        [
            .. diff.Removed.Select(entry => new EntryEdit(EditAction.Remove, entry, EditReason.Asked)),
            .. diff.Added.Select(entry => new EntryEdit(EditAction.Add, entry, EditReason.Asked)),
            .. diff.Moved.Select(entry => new EntryEdit(EditAction.Move, entry, EditReason.Asked)),
            .. Retyped(before, after),
        ]);
    }

    private static List<EntryEdit> InOrder(IEnumerable<EntryEdit> edits) =>
        [.. edits.Distinct().OrderBy(edit => edit.Action).ThenBy(edit => edit.Entry, StringComparer.Ordinal).ThenBy(edit => edit.Reason)];

    private static IEnumerable<EntryEdit> Retyped(StoredValue? before, StoredValue? after) =>
        before is not null && after is not null && before.Type != after.Type ? [new(EditAction.Retype, after.TypeName, EditReason.Asked)] : [];

    private static HashSet<string> KeysOf(IEnumerable<PathEntry> entries) => [.. entries.SelectMany(entry => entry.Keys)];

    /// <param name="crossing">The folders that go the other way: those added, for an entry that is removed.</param>
    private static EditReason ReasonFor(PathEntry entry, HashSet<string> staying, HashSet<string> crossing) => entry switch
    {
        { IsBlank: true } => EditReason.Blank,
        { IsOnlySelfReference: true } => EditReason.SelfReference,
        { Keys.Count: 0 } => EditReason.Unusable,
        _ when entry.Keys.All(staying.Contains) => EditReason.Duplicate,
        _ when entry.Keys.All(crossing.Contains) => EditReason.Respelled,
        _ => StateOf(entry),
    };

    private static EditReason StateOf(PathEntry entry) => entry switch
    {
        { Folders: [{ Kind: FolderKind.Extension }] } => EditReason.Asked,
        { State: EntryState.Exists } => EditReason.Exists,
        { State: EntryState.Missing, Folders: [{ State: FolderState.NotAFolder }] } => EditReason.NotAFolder,
        { State: EntryState.Missing } => EditReason.Missing,
        { Folders: [{ Kind: FolderKind.Malformed or FolderKind.Relative } or { Unresolved: Unresolved.Undefined }] } => EditReason.Unusable,
        _ => EditReason.Unchecked,
    };
}
