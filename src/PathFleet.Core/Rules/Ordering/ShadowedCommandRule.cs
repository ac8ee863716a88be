using PathFleet.Core.Commands;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>One finding for all the Windows commands that a folder hides, and one for the other names that the same folders share.</summary>
internal sealed class ShadowedCommandRule : IRule
{
    private const int MostNamed = 12;

    public IEnumerable<Finding> Check(Audit audit)
    {
        var hidesWindows = audit.ShadowedPrograms.ToLookup(group => group.HidesWindows);
        return
        [
            .. hidesWindows[true].GroupBy(group => group.Winner).Select(groups => HiddenWindows([.. groups], audit)),
            .. hidesWindows[false].Select(group => Make(group, Severity.Info, Runs(group, audit))),
            .. Shadowing.In(audit.Commands.Dlls).Select(Dlls),
        ];
    }

    private static Finding HiddenWindows(List<Shadowing> groups, Audit audit)
    {
        // The harmful ones lead, so that the message is about one of them.
        var hidden = groups.SelectMany(group => group.Names, (group, name) => (Group: group, Name: name, Breaks: KnownShadowing.Breakage(name, group)))
            .OrderBy(item => item.Breaks is not null)
            .ThenBy(item => item.Name, StringComparer.Ordinal)
            .ToList();
        var all = hidden[0].Group with { Names = hidden.ConvertAll(item => item.Name) };
        var message = Runs(all, audit);
        if (hidden[0].Breaks is not null)
        {
            var breakages = string.Join("; ", hidden.Select(item => item.Breaks).Distinct());
            return Make(all, Severity.Info, $"{message} That is usual for this product, and means that {breakages}.");
        }

        return audit.Order.IsPinned(all.Entry)
            ? Make(all, Severity.Info, message)
            : Make(all, Severity.Warning, $"{message} Scripts that expect Windows's own get another program.", all.Entry.IsWindows ? null : FixKinds.Reorder);
    }

    private static Finding Dlls(Shadowing group)
    {
        if (group.Winner.Entry is not null)
        {
            return Make(group, Severity.Info, Loads(group));
        }

        group = group with { Names = [.. group.Names.OrderBy(name => !SystemLibraries.IsKnownToBreak(name))] };
        var message = $"{Loads(group)} The system folders are searched before PATH, so no order helps: "
            + "if an installer left that copy there, remove or update it.";
        return Make(group, SystemLibraries.IsKnownToBreak(group.Names[0]) ? Severity.Warning : Severity.Info, message);
    }

    private static string Runs(Shadowing group, Audit audit)
    {
        var name = group.Names[0];
        var sentence = $"{Wording.Show(name)} runs {Files(group)}";
        return LauncherNotes.About(name, group.Winner.FileOf(name), audit.Commands) is { } note
            ? $"{sentence} What {Wording.Show(name)} starts depends on who asks. {note}"
            : sentence;
    }

    private static string Loads(Shadowing group) => $"A program without its own {Wording.Show(group.Names[0])} loads {Files(group)}";

    private static string Files(Shadowing group) =>
        $"{group.Files(group.Names[0])}.{(group.Names.Count == 1 ? "" : $" The same goes for {Wording.List(group.Names[1..], MostNamed)}.")}";

    private static Finding Make(Shadowing group, Severity severity, string message, string? fix = null) =>
        new(RuleIds.ShadowedCommand, severity, group.Entry.Index, message, fix) { Subject = group.Names[0] };
}
