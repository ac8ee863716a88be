using System.Text.Json.Serialization;
using PathFleet.Changes.Model;
using PathFleet.Core.Consequences;
using PathFleet.Core.Paths;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Summary;

/// <summary>Hosts that a dry run made no edit for, and why.</summary>
internal sealed record Unplanned(ChangeHostState State, string? Reason, int Hosts);

/// <summary>What a plan could not see, or does not do.</summary>
internal sealed class WarningRow(string message, int hosts, HostSet set) : SummaryRow(set)
{
    private const int MostRefusals = 3;

    public override Risk Risk => Risk.Caution;

    public override string Message => message;

    public override int Hosts => hosts;

    /// <summary>For hosts without an edit: the state that lists them.</summary>
    public ChangeHostState? State { get; private init; }

    /// <summary>A change of this variable would do the job better.</summary>
    public VariableMove? Instead { get; private init; }

    /// <summary>For findings that were left out: their rule.</summary>
    public string? Rule { get; private init; }

    /// <summary>It says where the dry run could not look.</summary>
    [JsonIgnore]
    public bool IsBlindSpot { get; private init; }

    public static List<WarningRow> Of(IReadOnlyList<PlanGroup> groups, IReadOnlyList<Unplanned> unplanned, IEnumerable<LeftOutFindings> leftOut) =>
    [
        .. Offers(groups),
        .. Notes(groups).RiskiestFirst(),
        .. leftOut.Select(findings => new WarningRow(findings.Describe(), findings.Hosts, new HostSet([])) { Rule = findings.Rule }),
        .. Refusals([.. unplanned.Where(hosts => hosts.State == ChangeHostState.Refused).OrderByDescending(hosts => hosts.Hosts)]),
        .. Unread(unplanned.Where(hosts => hosts.State == ChangeHostState.Unreachable).Sum(hosts => hosts.Hosts)),
    ];

    private static IEnumerable<WarningRow> Offers(IReadOnlyList<PlanGroup> groups) =>
        from same in groups.Where(each => each.Edit.Instead is not null).GroupBy(each => each.Edit.Instead!)
        let set = new HostSet(same)
        let name = PathText.Visible(same.Key.Variable)
        let advice = $"Set {name} to {PathText.Visible(same.Key.Value)} instead."
        select new WarningRow($"On {set} the entry is spelled through %{name}%, which would keep its old value. {advice}", set.Count, set)
        {
            Instead = same.Key,
        };

    private static IEnumerable<WarningRow> Notes(IReadOnlyList<PlanGroup> groups) =>
        from each in groups
        from note in each.Edit.Notes
        group each by Generalised(note) into same
        let set = new HostSet(same)
        orderby same.Key
        select new WarningRow($"On {set}: {same.Key}", set.Count, set) { IsBlindSpot = same.Key.StartsWith("The contents of ", StringComparison.Ordinal) };

    // Every truncated PATH ends in other letters, and each would get a row.
    private static string Generalised(string note) =>
        note.IndexOf(" stays, because it shows where", StringComparison.Ordinal) is >= 0 and var end ? $"The last entry{note[end..]}" : note;

    private static IEnumerable<WarningRow> Refusals(List<Unplanned> refused)
    {
        var rest = refused.Skip(MostRefusals).Sum(hosts => hosts.Hosts);
        return refused.Take(MostRefusals)
            .Concat(rest == 0 ? [] : [new Unplanned(ChangeHostState.Refused, "They have other reasons.", rest)])
            .Select(hosts => Without(hosts.State, hosts.Hosts, $"Refused on {Counts.Of(hosts.Hosts, "host")}: {hosts.Reason}"));
    }

    private static IEnumerable<WarningRow> Unread(int hosts) => hosts == 0
        ? []
        : [Without(ChangeHostState.Unreachable, hosts, $"{Counts.Of(hosts, "host")} could not be read, and will not be written.")];

    private static WarningRow Without(ChangeHostState state, int hosts, string message) => new(message, hosts, new HostSet([])) { State = state };
}
