using System.Text.Json.Serialization;
using PathFleet.Changes.Model;
using PathFleet.Core.Consequences;

namespace PathFleet.Changes.Summary;

/// <summary>A whole plan, with one row for each kind of thing that it does. Each list has its riskiest first.</summary>
internal sealed record PlanSummary(
    IReadOnlyList<EditRow> Edits, IReadOnlyList<CommandRow> Commands, IReadOnlyList<ServiceRow> Services, IReadOnlyList<WarningRow> Warnings)
{
    /// <summary>Empty unless the plan changes permissions.</summary>
    public IReadOnlyList<PermissionRow> Permissions { get; init; } = [];

    /// <summary>The worst that happens to a command, or that nothing does.</summary>
    public string Headline
    {
        get
        {
            if (Lines.OfType<CommandRow>().FirstOrDefault() is { } worst)
            {
                return worst.Message;
            }

            if (Edits.Count == 0)
            {
                return "The plan changes no entry.";
            }

            if (Edits[0].Action is EditAction.Secure or EditAction.Reopen)
            {
                var folders = Counts.Of(Edits.SelectMany(row => row.Entries).Distinct(StringComparer.OrdinalIgnoreCase).Count(), "folder");
                var rest = Risk == Risk.Danger ? "Non-administrators own files there: look at them first." : "Nobody loses read or execute.";
                return Edits[0].Action == EditAction.Secure
                    ? $"The plan takes write access away in {folders} on {HostSet.Of(Edits)}. {rest}"
                    : $"The plan gives write access back in {folders} on {HostSet.Of(Edits)}.";
            }

            return BlindSpots is { Count: > 0 } blind
                ? $"No command or DLL changes in the folders that could be read. On {blind} it could not look everywhere; the warnings say where."
                : "No command or DLL changes.";
        }
    }

    /// <summary>Of what the headline says.</summary>
    public Risk Risk => Commands.Concat<SummaryRow>(Permissions).Select(row => row.Risk).DefaultIfEmpty(BlindSpots.Count > 0 ? Risk.Caution : Risk.Harmless).Max();

    /// <summary>Every row in one list for people, with the names that change together on one line.</summary>
    [JsonIgnore]
    public IReadOnlyList<SummaryRow> Lines => field ??=
        [.. CommandRow.Folded(Commands).Concat<SummaryRow>(Services).Concat(Permissions).Concat(Edits).Concat(Warnings).OrderByDescending(row => row.Risk)];

    private HostSet BlindSpots => HostSet.Of(Warnings.Where(row => row.IsBlindSpot));

    /// <summary>As plain text. The headline comes first, and is not repeated.</summary>
    public IReadOnlyList<string> Sentences() => [.. Lines.Select(row => row.Message).Prepend(Headline).Distinct()];

    /// <summary>Null when no row has this id.</summary>
    public IReadOnlyList<string>? GroupsOf(string? rowId) =>
        Lines.FirstOrDefault(row => row.Id is not null && row.Id == rowId)?.Set.Groups.Select(group => group.Id).ToList();

    /// <summary>How early each group should be tried: by its worst row, and then by whether it touches a command.</summary>
    public Dictionary<string, int> Urgency() => Lines
        .SelectMany(row => row.Set.Groups, (row, group) => (group.Id, Score: (2 * (int)row.Risk) + (row is CommandRow or ServiceRow ? 1 : 0)))
        .AggregateBy(item => item.Id, 0, (worst, item) => Math.Max(worst, item.Score))
        .ToDictionary();
}
