using PathFleet.Core.Paths;

namespace PathFleet.Core.History;

/// <summary>Recognises the accidents that befall a PATH, from its successive values alone.</summary>
public static class DriftAlarms
{
    public const string Wipe = "wipe";
    public const string Truncated = "truncation";
    public const string Flattened = "flattened";
    public const string EntryReturned = "entry-returned";

    public static IReadOnlyList<string> Kinds { get; } = [Wipe, Truncated, Flattened, EntryReturned];

    /// <summary>The alarm that the last step raises, if any; none when PathFleet made it. It has the gravest kind, and tells of all.</summary>
    /// <param name="history">Oldest first.</param>
    public static IReadOnlyList<DriftAlarm> Detect(IReadOnlyList<HistoryStep> history)
    {
        if (history is not [.., var previous, { ByPathFleet: false } last])
        {
            return [];
        }

        DriftAlarm?[] signs = [Loss(previous.Value, last.Value), Flattening(previous.Value, last.Value), Return(history)];
        var found = signs.OfType<DriftAlarm>().ToList();
        return found.Count == 0 ? [] : [found[0] with { Message = string.Join(' ', found.Select(alarm => alarm.Message)) }];
    }

    private static DriftAlarm? Loss(StoredValue? before, StoredValue? after)
    {
        var (had, has) = (Keyed(before).DistinctBy(item => item.Key).ToList(), Keyed(after).Select(item => item.Key).ToHashSet());
        var flattened = FlattenedEntries(before, after).ToHashSet();
        var lost = had.Where(item => !has.Contains(item.Key) && !flattened.Contains(item.Entry)).Select(item => item.Entry).ToList();
        if (lost.Count == 0)
        {
            return null;
        }

        var text = after is { IsString: true } ? after.Text : "";
        if (Truncation.IsCutFrom(text, before!.Text) || (WindowsLimits.IsCropLength(text.Length) && lost[^1] == had[^1].Entry))
        {
            return new DriftAlarm(Truncated, $"PATH was cut off at {Wording.Number(text.Length)} characters and lost {Wording.List(lost)}.", lost);
        }

        var system32 = FolderKey.Reader.System32Key;
        var lostSystem32 = !has.Contains(system32) && had.Exists(item => item.Key == system32);
        var wiped = has.Count == 0 || (lostSystem32 ? lost.Count * 2 >= had.Count : lost.Count >= 5 && lost.Count * 3 >= had.Count * 2);
        return wiped ? new DriftAlarm(Wipe, $"PATH was wiped: it lost {lost.Count} of its {Wording.Count(had.Count, "entry", "entries")}.", lost) : null;
    }

    private static DriftAlarm? Flattening(StoredValue? before, StoredValue? after) => FlattenedEntries(before, after) is [_, ..] entries
        ? new DriftAlarm(Flattened, $"A program wrote PATH back expanded, so changes to the variables in {Wording.List(entries)} no longer reach it.", entries)
        : null;

    /// <summary>The entries whose variables gave way to their text. A program that does this does it to all, Windows's included.</summary>
    private static List<string> FlattenedEntries(StoredValue? before, StoredValue? after)
    {
        if (PathText.EntriesOf(after).Any(entry => VariableNames.In(entry).Any(reference => VariableNames.IsWindows(reference.Name))))
        {
            return [];
        }

        var diff = PathDiff.Between(before, after);
        var spelledOut = diff.Added.Where(entry => !VariableNames.AnyIn(entry)).Select(FolderKey.Of).ToHashSet();
        var gone = diff.Removed.Where(VariableNames.AnyIn).Distinct().ToList();
        var endings = spelledOut.Select(LastName).ToHashSet();
        var recognised = gone.Select(FolderKey.Of).Any(key => spelledOut.Contains(key) || (key.Contains('%') && endings.Contains(LastName(key))));
        return recognised ? gone : [];

        static string LastName(string key) => key[(key.LastIndexOf('\\') + 1)..];
    }

    private static DriftAlarm? Return(IReadOnlyList<HistoryStep> history)
    {
        if (history is not [.., _, var previous, var last])
        {
            return null;
        }

        var (had, has) = (Counts(previous.Value), Counts(last.Value));
        var gained = has.Keys.Where(key => has[key] > had.GetValueOrDefault(key)).ToList();
        var returned = new HashSet<string>();
        for (var step = history.Count - 3; step >= 0 && gained.Count > 0; step--)
        {
            var counts = Counts(history[step].Value);
            var leftNext = gained.FindAll(key => counts.GetValueOrDefault(key) > had.GetValueOrDefault(key));
            gained.RemoveAll(leftNext.Contains);

            // Entries that come back after an accident are its repair, in however many steps.
            var next = history[step + 1];
            if (leftNext.Count > 0 && (next.ByPathFleet || Loss(history[step].Value, next.Value) is null))
            {
                returned.UnionWith(leftNext);
            }
        }

        var entries = Keyed(last.Value).Where(item => returned.Remove(item.Key)).Select(item => item.Entry).ToList();
        return entries.Count == 0
            ? null
            : new DriftAlarm(EntryReturned, $"{Wording.List(entries)} had been removed and came back; an installer, a script or a Group Policy may be adding {(entries.Count == 1 ? "it" : "them")}.", entries);
    }

    private static IEnumerable<(string Entry, string Key)> Keyed(StoredValue? value) =>
        PathText.EntriesOf(value).Select(entry => (Entry: entry, Key: FolderKey.Of(entry))).Where(item => item.Key.Length > 0);

    private static Dictionary<string, int> Counts(StoredValue? value) => Keyed(value).CountBy(item => item.Key).ToDictionary();
}

/// <param name="Value">Null when the host had no PATH.</param>
public sealed record HistoryStep(StoredValue? Value, bool ByPathFleet = false);

/// <param name="Entries">Those that were lost, flattened or came back.</param>
public sealed record DriftAlarm(string Kind, string Message, IReadOnlyList<string> Entries);
