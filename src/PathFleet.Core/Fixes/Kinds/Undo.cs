using PathFleet.Core.History;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

/// <summary>A three-way merge that takes one edit back. Where someone else has since touched the same entry, their edit stands.</summary>
internal static class Undo
{
    public static Draft Apply(Draft draft, UndoneEdit edit)
    {
        if (draft.Value == edit.After && edit.Before is { IsString: true })
        {
            return draft.WithValue(edit.Before);
        }

        var (before, after) = (PathText.EntriesOf(edit.Before), PathText.EntriesOf(edit.After));
        var current = new LinkedList<string>();
        var nodes = draft.Entries.Select(entry => current.AddLast(entry.Raw)).ToList();
        var theirs = EntryAlignment.Align(after, [.. current])
            .Where(line => line.Kind is DiffKind.Kept or DiffKind.Moved)
            .ToDictionary(line => line.OldIndex!.Value, line => (Node: nodes[line.NewIndex!.Value], Moved: line.Kind == DiffKind.Moved));
        var ours = EntryAlignment.Align(before, after);
        var (had, left, has) = (Counts(before), Counts(after), Counts(current));

        foreach (var line in ours.Where(line => line.Kind == DiffKind.Added))
        {
            if (theirs.TryGetValue(line.NewIndex!.Value, out var added) && has[line.Entry] > had.GetValueOrDefault(line.Entry))
            {
                current.Remove(added.Node);
                has[line.Entry]--;
            }
        }

        LinkedListNode<string>? anchor = null;
        foreach (var line in ours.Where(line => line.OldIndex is not null).OrderBy(line => line.OldIndex))
        {
            if (line.Kind == DiffKind.Removed)
            {
                // Not where it has come back by itself, or where the copy that we left has been removed on purpose.
                var count = has.GetValueOrDefault(line.Entry);
                if (count < had[line.Entry] && count >= left.GetValueOrDefault(line.Entry))
                {
                    anchor = Place(current, anchor, line.Entry);
                    has[line.Entry] = count + 1;
                }
            }
            else if (theirs.TryGetValue(line.NewIndex!.Value, out var kept) && !kept.Moved)
            {
                anchor = line.Kind == DiffKind.Moved ? Place(current, anchor, line.Entry) : kept.Node;
                if (anchor != kept.Node)
                {
                    current.Remove(kept.Node);
                }
            }
        }

        return draft.With([.. current], TypeAfterUndo(draft, edit, current.Except(before), current.Except(draft.Entries.Select(entry => entry.Raw))));
    }

    private static RegistryType TypeAfterUndo(Draft draft, UndoneEdit edit, IEnumerable<string> theirEntries, IEnumerable<string> returning)
    {
        if (draft.Type != edit.After.Type || edit.Before is not { IsString: true })
        {
            return returning.Any(VariableNames.AnyIn) ? RegistryType.ExpandSz : draft.Type;
        }

        return theirEntries.Any(VariableNames.AnyIn) && draft.Type == RegistryType.ExpandSz ? draft.Type : edit.Before.Type;
    }

    private static LinkedListNode<string> Place(LinkedList<string> list, LinkedListNode<string>? anchor, string entry) =>
        anchor is null ? list.AddFirst(entry) : list.AddAfter(anchor, entry);

    private static Dictionary<string, int> Counts(IEnumerable<string> entries) => entries.CountBy(entry => entry).ToDictionary();
}
