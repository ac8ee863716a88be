using PathFleet.Core.Paths;
using PathFleet.Core.Rules;
using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Pages.Overview;

/// <summary>One line under "Needs attention".</summary>
internal sealed record Concern(int Count, string Tone, string Icon, string Text, string Why, string Href)
{
    /// <summary>The most pressing first: work that has stopped, then damage, then risk.</summary>
    public static IEnumerable<Concern> Of(FleetCounts fleet, int halted, int awaitingMe, int approved, int suspended)
    {
        var tooLong = LengthScale.Bands.Zip(fleet.ByLength).Where(band => band.First.From > WindowsLimits.Explorer).Sum(band => band.Second);
        Concern[] all =
        [
            new(halted, "danger", "changes", $"{halted.Counted("change")} halted", "Resume, cancel or roll back.", "/changes?state=halted"),
            new(suspended, "danger", "key", $"{suspended.Counted("credential")} suspended", "Logons failed, and stopped before the account could lock.", "/credentials"),
            new(awaitingMe, "info", "changes", $"{awaitingMe.Counted("change")} awaiting your approval", "The dry run is ready to review.", "/changes?awaitingMe=true"),
            new(approved, "info", "changes", $"{approved.Counted("change")} ready to apply", "An approval lapses if it is not used.", "/changes?state=approved"),
            OfHosts(fleet.Alarmed, "danger", "alarm", "under an alarm", "Wiped, cut short or flattened, or a removed entry came back.", "alarmed=true"),
            OfRule(RuleIds.WindowsEntryAbsent, "danger", "warning", "without one of Windows's own entries", "Built-in commands are not found."),
            OfRule(RuleIds.Truncated, "danger", "warning", "with a truncated PATH", "The entries after the cut are lost."),
            OfHosts(tooLong, "danger", "warning", $"over {WindowsLimits.Explorer.Grouped()} characters", "Explorer starts to drop entries at about this length.", $"minLength={WindowsLimits.Explorer + 1}"),
            OfRule(RuleIds.WritableFolder, "warning", "policy", "with a folder that users can write to", "A user could plant a program or DLL that a service then runs."),
            OfHosts(fleet.Failed, "warning", "scan", "that the last scan could not read", "What is shown for them may be out of date.", "status=failed"),
            OfHosts(fleet.New, "info", "scan", "not scanned yet", "They are in no report.", "status=new"),
            OfHosts(fleet.RestartPending, "info", "clock", "waiting for a restart", "Services still hold the old PATH.", "restartPending=true"),
        ];
        return all.Where(concern => concern.Count > 0);

        Concern OfRule(string rule, string tone, string icon, string text, string why) => OfHosts(fleet.With(rule), tone, icon, text, why, $"rule={rule}");
    }

    private static Concern OfHosts(int hosts, string tone, string icon, string text, string why, string filter) =>
        new(hosts, tone, icon, $"{hosts.Counted("host")} {text}", why, $"/hosts?{filter}");
}
