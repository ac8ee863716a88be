using System.Globalization;
using PathFleet.Audit.Scans;
using PathFleet.Changes.Model;
using PathFleet.Core.Consequences;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;

namespace PathFleet.Changes.Routines;

internal static class RoutineWording
{
    /// <summary>All of it in a line, for the activity log.</summary>
    public static string Describe(RoutineTerms terms)
    {
        var work = terms.Fixes is null ? $"Follows the policy {terms.Policy}" : string.Join(", ", terms.Fixes.Select(fix => fix.Describe()));
        return $"{work}; {Targets(terms.OwnSelection())}; at most {Counts.Of(terms.MaxHosts, "host")}; missing for {Span(terms.MissingForHours)}";
    }

    public static string Targets(RoutineView routine) => Targets(new HostSelection(routine.Hosts, routine.Tags, routine.All));

    public static string Span(double hours) => hours >= 48 && hours % 24 == 0
        ? Counts.Of((int)(hours / 24), "day")
        : string.Create(CultureInfo.InvariantCulture, $"{hours:0.###} hour{(hours == 1 ? "" : "s")}");

    public static string Describe(EntryEdit edit) => edit switch
    {
        { Reason: EditReason.Blank } => "remove an empty entry",
        { Action: EditAction.Retype } => $"set the type to {edit.Entry}",
        _ => $"{edit.Action.ToKebab()} {edit.Entry}",
    };

    private static string Targets(HostSelection? selection) =>
        selection is not null && ScanControl.Describe(selection) is { Length: > 0 } words ? words : "The policy's hosts";
}
