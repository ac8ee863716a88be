using PathFleet.Core.History;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes.Kinds;

internal static class Restore
{
    public static Draft Apply(Draft draft, Fix fix)
    {
        if (fix.Source is not { } source)
        {
            return draft.Refuse("There is no value to restore on this host.");
        }

        if (!source.IsString || source.HasTextAfterNul)
        {
            return draft.Refuse($"The value to restore {(source.IsString ? "has text after a NUL character" : $"is {source.TypeName}, not a string")}.");
        }

        if (fix.LostOnly == true)
        {
            return PutBackLost(draft, new Draft(draft.Context, source).Entries);
        }

        // Plain text says nothing about a type, so the host's stays.
        var type = RestoreText.LacksType(fix) && draft.Value is { IsString: true } ? draft.Type : source.Type;
        if (type == RegistryType.Sz && VariableNames.AnyIn(source.Text) && (draft.Type, draft.Text) != (type, source.Text))
        {
            return draft.WithValue(StoredValue.FromText(source.Text)).Note("The restored text holds variables, so it is written as REG_EXPAND_SZ.");
        }

        return draft.WithValue(type == source.Type ? source : StoredValue.FromText(source.Text, type));
    }

    public static bool Completes(PathEntry whole, PathEntry stump) =>
        whole.Raw.StartsWith(stump.Raw, StringComparison.OrdinalIgnoreCase)
        || whole.Expanded.StartsWith(stump.Raw, StringComparison.OrdinalIgnoreCase);

    /// <summary>Each lost entry goes back behind the one that it used to follow, so that later additions stay and come after.</summary>
    private static Draft PutBackLost(Draft draft, IReadOnlyList<PathEntry> earlier)
    {
        var places = new Dictionary<string, int>();
        foreach (var entry in draft.Entries)
        {
            entry.Keys.ToList().ForEach(key => places.TryAdd(key, entry.Index));
        }

        var seen = new HashSet<string>();
        var lost = new List<(int Place, PathEntry Entry)>();
        var place = 0;
        foreach (var entry in earlier.Where(entry => !entry.Keys.All(seen.Contains)))
        {
            seen.UnionWith(entry.Keys);
            if (entry.Keys.All(places.ContainsKey))
            {
                place = entry.Keys.Max(key => places[key]) + 1;
            }
            else
            {
                lost.Add((place, entry));
            }
        }

        var lostAt = lost.ToLookup(item => item.Place, item => item.Entry);
        var result = new List<string>();
        var end = -1;
        foreach (var entry in draft.Entries)
        {
            end += entry.Raw.Length + 1;
            result.AddRange(lostAt[entry.Index].Select(item => item.Raw));
            if (entry.Keys.Any(seen.Contains) || !lostAt[entry.Index].Any(item => IsStump(entry, item, end, draft)))
            {
                result.Add(entry.Raw);
            }
        }

        return draft.WithNew([.. result, .. lostAt[draft.Entries.Count].Select(item => item.Raw)]);
    }

    /// <summary>Whether an entry is what a cut left of the lost one. A folder in use counts only at the usual place of a cut.</summary>
    private static bool IsStump(PathEntry entry, PathEntry lost, int end, Draft draft) =>
        !entry.IsBlank
        && (Cut.MayBeStump(entry, draft.Entries) || WindowsLimits.IsCropLength(end))
        && Completes(lost, entry);
}
