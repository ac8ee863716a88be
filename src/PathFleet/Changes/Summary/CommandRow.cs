using PathFleet.Changes.Model;
using PathFleet.Core.Commands;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;

namespace PathFleet.Changes.Summary;

/// <summary>A command or DLL that is lost, gained or redirected. A redirection has a row for each version that it leads to.</summary>
/// <param name="others">Further names that fare alike on the same hosts, for a sentence about them all.</param>
internal sealed class CommandRow(IReadOnlyList<CommandEffect> effects, HostSet set, IReadOnlyList<string> others) : SummaryRow(set)
{
    private readonly CommandEffect _first = effects[0];

    public string Command => _first.Command;

    public CommandChangeKind Kind => _first.Kind;

    /// <summary>Null when it is unknown, or the hosts differ.</summary>
    public string? BeforeVersion => Versions(effect => effect.BeforeVersion) is [var only] ? only : null;

    /// <inheritdoc cref="BeforeVersion"/>
    public string? AfterVersion => Versions(effect => effect.AfterVersion) is [var only] ? only : null;

    public bool Downgrade => _first.Downgrade;

    public bool BitsChange => _first.BitsChange;

    public override Risk Risk => Kind switch
    {
        CommandChangeKind.Gained => Risk.Harmless,
        CommandChangeKind.Redirected when !Downgrade && !BitsChange => Risk.Caution,
        _ => Risk.Danger,
    };

    public override string Message => $"{PathText.Visible(Command)} {Fate()} on {Set}{Marks()}.{Companions()}";

    /// <param name="wellKnown">These lead among equal risks: whoever moves a JDK looks for java, not for jar.</param>
    public static List<CommandRow> Of(IReadOnlyList<PlanGroup> groups, IReadOnlyList<string> wellKnown) => groups
        .SelectMany(group => group.Effects, (group, effect) => (Group: group, Effect: effect))
        .GroupBy(item => KindOfRow(item.Effect))
        .Select(same => new CommandRow([.. same.Select(item => item.Effect)], new HostSet(same.Select(item => item.Group)), []))
        .OrderByDescending(row => (row.Risk, wellKnown.Contains(row.Command), row.Hosts))
        .ThenBy(row => CommandResolver.IsLibrary(row.Command))
        .ThenBy(row => row.Command, StringComparer.Ordinal)
        .ToList();

    /// <summary>A folder can hold hundreds of names, which come and go together. The first speaks for them.</summary>
    public static IEnumerable<CommandRow> Folded(IEnumerable<CommandRow> rows) => rows
        .GroupBy(row => (row.Kind, row.Id))
        .Select(same => same.First().With([.. same.Skip(1).Select(row => PathText.Visible(row.Command))]));

    private static (string, CommandChangeKind, string?, bool, int?) KindOfRow(CommandEffect effect) => (
        effect.Command,
        effect.Kind,
        effect.Kind == CommandChangeKind.Redirected ? effect.AfterVersion : null,
        effect.Downgrade,
        effect.BitsChange ? effect.AfterBits : null);

    private CommandRow With(IReadOnlyList<string> names) => new(effects, Set, names);

    private List<string?> Versions(Func<CommandEffect, string?> version) => [.. effects.Select(version).Distinct().Order(VersionOrder.Ascending)];

    private string Fate()
    {
        var before = Versions(effect => effect.BeforeVersion);
        var from = Counts.List([.. before.Select(version => version ?? "an unknown version")], joiner: "or");
        return Kind switch
        {
            CommandChangeKind.Lost => "is no longer found",
            CommandChangeKind.Gained => AfterVersion is null ? "is newly found" : $"is newly found, in version {AfterVersion},",
            _ when before is [null] && AfterVersion is null => "resolves to another file",
            _ when before is [var same] && same == AfterVersion => $"resolves to another file of the same version, {same},",
            _ => $"goes from {from} to {AfterVersion ?? "an unknown version"}",
        };
    }

    private string Marks() => (Downgrade, BitsChange) switch
    {
        (true, true) => $": a downgrade, and from {_first.BeforeBits} to {_first.AfterBits} bits",
        (true, false) => ": a downgrade",
        (false, true) => $": from {_first.BeforeBits} to {_first.AfterBits} bits",
        _ => "",
    };

    private string Companions() => others.Count == 0 ? "" : $" Also {Kind.ToString().ToLowerInvariant()}: {Counts.List(others)}.";
}
