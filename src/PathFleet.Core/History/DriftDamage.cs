using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.History;

/// <summary>What is left of an alarm's damage, and what would mend it.</summary>
/// <param name="earlier">The host before the drift.</param>
/// <param name="now">The host as it was last read.</param>
public sealed class DriftDamage(DriftAlarm alarm, PathAnalysis earlier, PathAnalysis now)
{
    /// <summary>A sentence on the repair; null while damage remains. A folder that was dead anyway need not come back.</summary>
    public string? HowMended()
    {
        if (now.Entries.Count == 0)
        {
            return null;
        }

        return alarm.Kind switch
        {
            DriftAlarms.EntryReturned => Returned().Any() ? null : "What had come back is gone again.",
            DriftAlarms.Flattened => Named().Any(HasSpelling) && !SpelledOut().Any() ? "The variables are back." : null,
            _ => HowLossMended(),
        };
    }

    /// <summary>Fixes that take back the damage, and keep what has been added to the PATH with it or since.</summary>
    /// <param name="earlierSnapshot">The id under which the service keeps the earlier value.</param>
    public IReadOnlyList<Fix> Repair(long earlierSnapshot)
    {
        if (alarm.Kind == DriftAlarms.EntryReturned)
        {
            return [.. Returned().Select(RemovalOf).Distinct()];
        }

        var restore = new Fix(FixKinds.Restore) { Snapshot = earlierSnapshot };
        var spelledOut = SpelledOut().ToList();
        List<Fix> respellings = [.. spelledOut.Where(entry => entry.Keys.Count == 1).Select(Respelling)];
        if (alarm.Kind != DriftAlarms.Flattened)
        {
            return [restore with { LostOnly = true }, .. respellings];
        }

        // A variable that stood for a list has no one entry to take the place of.
        return spelledOut.Count > 0 && respellings.Count == spelledOut.Count ? respellings : [restore];
    }

    private static Fix Respelling(PathEntry entry) => new(FixKinds.Replace) { Entry = entry.Expanded, With = entry.Raw };

    private static bool IsSpelledAlike(PathEntry one, PathEntry other) =>
        one.Raw.TrimEnd('\\').Equals(other.Raw.TrimEnd('\\'), StringComparison.OrdinalIgnoreCase);

    private static int Copies(PathAnalysis path, string entry) => path.Entries.Count(each => FolderKey.Of(each.Raw) == FolderKey.Of(entry));

    private string? HowLossMended()
    {
        var absent = Named().Where(entry => !HasSpelling(entry) && !HasFolders(entry)).ToList();
        if (absent.Exists(entry => entry.State != EntryState.Missing))
        {
            return null;
        }

        var back = absent.Count == 0 ? "The lost entries are back." : "Every lost entry whose folder existed is back.";
        return SpelledOut().Any() ? $"{back} Some variables are still written out." : back;
    }

    private Fix RemovalOf(string entry) =>
        Copies(earlier, entry) == 0 ? new Fix(FixKinds.Remove) { Entry = entry } : new Fix(FixKinds.RemoveDuplicates);

    private IEnumerable<PathEntry> Named() => earlier.Entries.Where(entry => alarm.Entries.Contains(entry.Raw));

    private IEnumerable<string> Returned() => alarm.Entries.Where(entry => Copies(now, entry) > Copies(earlier, entry));

    /// <summary>The entries that had a variable, and whose folders are now listed without it.</summary>
    private IEnumerable<PathEntry> SpelledOut() =>
        earlier.Entries.Where(entry => entry.Raw != entry.Expanded && !HasSpelling(entry) && HasFolders(entry));

    private bool HasSpelling(PathEntry entry) => now.Entries.Any(each => IsSpelledAlike(each, entry));

    private bool HasFolders(PathEntry entry) => entry.Keys.All(key => now.Entries.Any(each => each.Keys.Contains(key)));
}
