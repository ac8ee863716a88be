using PathFleet.Core.Commands;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

/// <summary>Names that two folders hold. A pair of folders with many names in common, such as two versions of one product, is one finding.</summary>
internal sealed class ShadowedCommandRule : IRule
{
    private const int MostSeparate = 3;
    private const int MostSeparateOfWindows = 20;

    public IEnumerable<Finding> Check(Audit audit)
    {
        var resolver = CommandResolver.For(audit.Path);
        return Pairs(resolver.Programs).SelectMany(pair => Programs(pair, audit)).Concat(Pairs(resolver.Dlls).Where(IsDecidedByPath).Select(Dlls));
    }

    private static IEnumerable<Pair> Pairs(SearchOrder order) => order.Contested()
        .Where(name => !NoiseNames.Contains(name.Key))
        .OrderBy(name => name.Key, StringComparer.Ordinal)
        .SelectMany(name => name.Value.Skip(1), (name, loser) => (Name: name.Key, Winner: name.Value[0], Loser: loser))
        .Where(item => !(item.Winner.Folder.IsWindows && item.Loser.Folder.IsWindows))
        .GroupBy(item => (item.Winner, item.Loser), item => item.Name)
        .Select(group => new Pair(group.Key.Winner, group.Key.Loser, [.. group]));

    // A DLL in a system folder wins wherever PATH lists the others.
    private static bool IsDecidedByPath(Pair pair) => pair.Winner.Entry is not null;

    private static IEnumerable<Finding> Programs(Pair pair, Audit audit)
    {
        var hidesWindows = pair.Loser.Folder.IsWindows;
        var pinned = audit.Order.IsPinned(pair.Winner.Entry!);
        var severity = hidesWindows && !pinned ? Severity.Warning : Severity.Info;
        var fix = severity == Severity.Warning && !pair.Winner.Entry!.IsWindows ? FixKinds.Reorder : null;
        var consequence = hidesWindows ? " Scripts that expect Windows's own get another program." : "";
        return pair.Names.Count > (hidesWindows ? MostSeparateOfWindows : MostSeparate)
            ? [Make(pair.Names[0], pair.Loser.Folder.Path, Others(pair))]
            : pair.Names.Select(name => Make(name, name, ""));

        Finding Make(string name, string subject, string others) =>
            new(RuleIds.ShadowedCommand, severity, pair.Winner.Entry!.Index, $"{Wording.Show(name)} runs {Files(pair, name)}.{others}{consequence}", fix) { Subject = subject };
    }

    private static Finding Dlls(Pair pair) =>
        new(RuleIds.ShadowedCommand, Severity.Info, pair.Winner.Entry!.Index, $"A program without its own {Wording.Show(pair.Names[0])} loads {Files(pair, pair.Names[0])}.{Others(pair)}")
        {
            Subject = pair.Names.Count == 1 ? pair.Names[0] : pair.Loser.Folder.Path,
        };

    private static string Files(Pair pair, string name) => $"{Wording.Show(pair.Winner.FileOf(name))}, which hides {Wording.Show(pair.Loser.FileOf(name))}";

    private static string Others(Pair pair) => pair.Names.Count == 1 ? "" : $" The same goes for {Wording.List(pair.Names[1..], 12)}.";

    private sealed record Pair(SearchedFolder Winner, SearchedFolder Loser, List<string> Names);
}
