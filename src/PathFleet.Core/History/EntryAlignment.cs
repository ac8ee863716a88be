namespace PathFleet.Core.History;

/// <summary>Lines up two lists of entries in n log n steps, however often an entry is repeated.</summary>
internal static class EntryAlignment
{
    private const int None = -1;

    /// <summary>The new list in order, with each removed entry where it used to be.</summary>
    public static IReadOnlyList<DiffLine> Align(IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        var origins = Origins(before, after);
        var inOrder = LongestRisingRun(origins);
        var survivors = origins.ToHashSet();
        var lines = new List<DiffLine>();
        var passed = 0;
        for (var i = 0; i < after.Count; i++)
        {
            // Removed entries come before what took their place.
            AddRemoved(inOrder[i] ? origins[i] : passed);
            var kind = origins[i] == None ? DiffKind.Added : inOrder[i] ? DiffKind.Kept : DiffKind.Moved;
            lines.Add(new DiffLine(kind, after[i], origins[i] == None ? null : origins[i], i));
            passed += inOrder[i] ? 1 : 0;
        }

        AddRemoved(before.Count);
        return lines;

        void AddRemoved(int upTo)
        {
            for (; passed < before.Count && (passed < upTo || !survivors.Contains(passed)); passed++)
            {
                if (!survivors.Contains(passed))
                {
                    lines.Add(new DiffLine(DiffKind.Removed, before[passed], passed, null));
                }
            }
        }
    }

    /// <summary>For each new entry, the index of the old one that it is.</summary>
    private static int[] Origins(IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        // Pure removals and pure additions are matched in order, so that no copy of a repeated entry seems to have moved.
        var origins = Enumerable.Repeat(None, after.Count).ToArray();
        int from = 0, to = 0;
        while (from < before.Count && to < after.Count)
        {
            if (before[from] == after[to])
            {
                origins[to++] = from++;
            }
            else
            {
                _ = before.Count > after.Count ? from++ : to++;
            }
        }

        if (before.Count > after.Count ? to == after.Count : from == before.Count)
        {
            return origins;
        }

        var copies = before.Index().GroupBy(item => item.Item, item => item.Index).ToDictionary(group => group.Key, group => new Queue<int>(group));
        return [.. after.Select(entry => copies.TryGetValue(entry, out var queue) && queue.TryDequeue(out var index) ? index : None)];
    }

    /// <summary>Marks the most entries that kept their relative order; the others are the ones that moved.</summary>
    private static bool[] LongestRisingRun(int[] origins)
    {
        var (tailValues, tailPlaces) = (new List<int>(), new int[origins.Length]);
        var previous = new int[origins.Length];
        for (var i = 0; i < origins.Length; i++)
        {
            if (origins[i] == None)
            {
                continue;
            }

            var length = ~tailValues.BinarySearch(origins[i]);
            if (length == tailValues.Count)
            {
                tailValues.Add(0);
            }

            (tailValues[length], tailPlaces[length], previous[i]) = (origins[i], i, length > 0 ? tailPlaces[length - 1] : None);
        }

        var marked = new bool[origins.Length];
        for (var i = tailValues.Count > 0 ? tailPlaces[tailValues.Count - 1] : None; i != None; i = previous[i])
        {
            marked[i] = true;
        }

        return marked;
    }
}
