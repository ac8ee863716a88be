using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>Each hidden Windows command is a finding of its own; other names that the same folders share make one.</summary>
internal sealed class ShadowedCommandRule : IRule
{
    private const int MostSeparate = 20;
    private const int MostNamed = 12;

    public IEnumerable<Finding> Check(Audit audit) => audit.ShadowedPrograms
        .SelectMany(group => group.HidesWindows && group.Names.Count <= MostSeparate ? group.Names.Select(name => group with { Names = [name] }) : [group])
        .Select(group => Programs(group, audit))
        .Concat(Shadowing.In(audit.Commands.Dlls).Select(Dlls));

    private static Finding Programs(Shadowing group, Audit audit)
    {
        var message = $"{Wording.Show(group.Names[0])} runs {Files(group)}";
        return group.HidesWindows && !audit.Order.IsPinned(group.Entry)
            ? Make(group, Severity.Warning, $"{message} Scripts that expect Windows's own get another program.", group.Entry.IsWindows ? null : FixKinds.Reorder)
            : Make(group, Severity.Info, message);
    }

    private static Finding Dlls(Shadowing group) => Make(group, Severity.Info, $"A program without its own {Wording.Show(group.Names[0])} loads {Files(group)}");

    private static string Files(Shadowing group) =>
        $"{group.Files(group.Names[0])}.{(group.Names.Count == 1 ? "" : $" The same goes for {Wording.List(group.Names[1..], MostNamed)}.")}";

    private static Finding Make(Shadowing group, Severity severity, string message, string? fix = null) =>
        new(RuleIds.ShadowedCommand, severity, group.Entry.Index, message, fix) { Subject = group.Names[0] };
}
