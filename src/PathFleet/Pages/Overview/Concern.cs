using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Core.Rules;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Overview;

/// <summary>One row of the overview's lists.</summary>
/// <param name="Remedy">What can be done on the page that it leads to.</param>
internal sealed record Concern(string Tone, string Icon, string Text, string Why, string Remedy, string Href)
{
    private const int ChangesShown = 5;

    public static IEnumerable<Concern> ForMe(Waiting waiting)
    {
        if (waiting.SuspendedCredentials > 0)
        {
            var text = $"{waiting.SuspendedCredentials.Counted("credential")} suspended";
            yield return new("danger", "key", text, "Logons failed, and stopped before the account could lock.", "Update", "/credentials");
        }

        foreach (var change in waiting.Changes.Take(ChangesShown))
        {
            yield return Of(change);
        }

        if (waiting.Changes.Count > ChangesShown)
        {
            yield return new("info", "changes", (waiting.Changes.Count - ChangesShown).Counted("more change"), "", "See all", "/changes");
        }

        if (waiting.StoppedRoutines is [var first, ..] stopped)
        {
            var page = stopped.Count == 1 ? $"/routines/{Uri.EscapeDataString(first)}" : "/routines";
            var text = $"{stopped.Count.Counted("routine")} no longer approved";
            yield return new("warning", "clock", text, $"Only drafts come of {string.Join(", ", stopped)}.", "Review", page);
        }
    }

    /// <summary>The most pressing first: damage, then risk, then what is not known.</summary>
    public static IEnumerable<Concern> OfFleet(FleetCounts fleet, bool mayDraft)
    {
        const string Unread = "/scans/failures";
        var tooLong = LengthScale.Bands.Zip(fleet.ByLength).Where(band => band.First.From > WindowsLimits.Explorer).Sum(band => band.Second);
        string[] fixes = [.. FixKinds.DefaultCleanUp.Select(fix => fix.Kind), FixKinds.Shorten];
        var shorten = mayDraft
            ? $"/changes/new?minLength={WindowsLimits.Explorer + 1}&title=Shorten+long+PATHs&fix={string.Join("&fix=", fixes)}"
            : Links.Report(RuleIds.Length);
        (int Hosts, Concern Row)[] all =
        [
            (fleet.Alarmed, new("danger", "alarm", "under an alarm", "Wiped, cut short or flattened, or a removed entry came back.", "Restore", "/alarms")),
            OfRule(RuleIds.WindowsEntryAbsent, "danger", "without one of Windows's own entries", "Built-in commands are not found.", "Put back"),
            OfRule(RuleIds.Truncated, "danger", "with a truncated PATH", "The entries after the cut are lost.", "Mend"),
            (tooLong, new("danger", "warning", $"over {WindowsLimits.Explorer.Grouped()} characters", "Explorer starts to drop entries.", "Shorten", shorten)),
            OfRule(RuleIds.WritableFolder, "warning", "with a folder that users can write to", "A user could plant a program or DLL.", "Secure"),
            (fleet.Failed, new("warning", "scan", "that the last scan could not read", "What is shown for them may be out of date.", "See why", Unread)),
            (fleet.New, new("info", "scan", "not scanned yet", "They are in no report.", "Scan", Unread)),
            (fleet.RestartPending, new("info", "clock", "waiting for a restart", "Services still hold the old PATH.", "List", "/hosts?restartPending=true")),
        ];
        return all.Where(concern => concern.Hosts > 0).Select(concern => concern.Row with { Text = $"{concern.Hosts.Counted("host")} {concern.Row.Text}" });

        (int, Concern) OfRule(string rule, string tone, string text, string why, string remedy) =>
            (fleet.With(rule), new(tone, "warning", text, why, remedy, Links.Report(rule)));
    }

    private static Concern Of(WaitingChange waiting)
    {
        var change = waiting.Change;
        var hosts = change.HostsToWrite.Counted("host");
        var (tone, why, remedy) = waiting.What switch
        {
            WaitsFor.Decision => ("danger", "has halted. Resume, cancel or roll back.", "Decide"),
            WaitsFor.Continuing => ("warning", $"waits before wave {change.Wave}.", "Continue"),
            WaitsFor.Approval => ("info", $"awaits your approval: {hosts}, drafted by {change.Author}.", "Review"),
            WaitsFor.Applying => ("info", $"is approved for {hosts}. An approval lapses if it is not used.", "Apply"),
            _ => ("warning", "has nobody else to approve it.", "Choose"),
        };
        return new Concern(tone, "changes", change.Title, $"Change {change.Id} {why}", remedy, Links.Change(change.Id));
    }
}
