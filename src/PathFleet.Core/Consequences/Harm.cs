using PathFleet.Core.Fixes;
using PathFleet.Core.History;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;

namespace PathFleet.Core.Consequences;

/// <summary>Whether an edit of the machine PATH can be made with nobody looking: it must be known to take nothing away.</summary>
public static class Harm
{
    /// <summary>Null when every folder concerned was read, and no command or DLL is lost or redirected.</summary>
    public static string? Of(HostObservation observation, StoredValue? before, StoredValue? after)
    {
        var target = EditTarget.MachinePath;
        var changes = Planner.CommandChanges(observation, target, before, after);
        if (changes.FirstOrDefault(change => change.Before is not null) is { } change)
        {
            return change.After is null ? $"{change.Command} would be lost." : $"{change.Command} would go from {change.Before} to {change.After}.";
        }

        var context = new EditContext(observation, target, PathPolicy.Default);
        var old = new Draft(context, before);
        var current = new Draft(context, after);
        if (Touched(old.Entries, current.Entries).FirstOrDefault(entry => !WasRead(entry)) is { } unread)
        {
            return $"{unread.Raw} could not be read, so what it holds is unknown.";
        }

        return PlanCaveats.Of(old, current).FirstOrDefault();
    }

    /// <summary>The entries, as they are spelled, that an edit takes out because their folders are not there.</summary>
    public static IReadOnlyList<string> DeadEntries(HostObservation observation, StoredValue? before, StoredValue? after)
    {
        var context = new EditContext(observation, EditTarget.MachinePath, PathPolicy.Default);
        var kept = new Draft(context, after).Entries.SelectMany(entry => entry.Keys).ToHashSet();
        var missing = new Draft(context, before).Entries.Where(entry => entry.State == EntryState.Missing);
        return [.. missing.Where(entry => !entry.Keys.All(kept.Contains)).Select(entry => entry.Raw).Distinct()];
    }

    private static IEnumerable<PathEntry> Touched(IReadOnlyList<PathEntry> old, IReadOnlyList<PathEntry> current) =>
        EntryAlignment.Align([.. old.Select(entry => entry.Raw)], [.. current.Select(entry => entry.Raw)])
            .Where(line => line.Kind != DiffKind.Kept)
            .Select(line => line.NewIndex is { } index ? current[index] : old[line.OldIndex!.Value]);

    private static bool WasRead(PathEntry entry) =>
        entry.IsBlank || entry.IsOnlySelfReference || entry.Folders.All(folder => folder.IsProvenAbsent || folder.Listing is not null);
}
