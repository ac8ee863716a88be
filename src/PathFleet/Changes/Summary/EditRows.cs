using PathFleet.Core.Consequences;

namespace PathFleet.Changes.Summary;

/// <summary>One row for each entry and reason, folded no further than it takes to fit a screen.</summary>
internal static class EditRows
{
    private const int Screenful = 10;
    private const int KeptOfEachKind = 4;

    public static List<EditRow> Of(IReadOnlyList<PlanGroup> groups, string? variable)
    {
        var rows = groups.SelectMany(group => group.Edit.Edits(), (group, edit) => (Group: group, Edit: edit))
            .GroupBy(item => item.Edit, item => item.Group)
            .OrderBy(same => same.Key.Entry, StringComparer.Ordinal)
            .Select(same => new EditRow(same.Key.Action, same.Key.Reason, [same.Key.Entry], new HostSet(same), variable))
            .RiskiestFirst();
        Func<List<EditRow>, List<EditRow>>[] foldings = [FoldThoseThatLoseNothing, FoldThoseThatGoTogether, FoldTheRare];
        foreach (var fold in foldings.TakeWhile(_ => rows.Count > Screenful))
        {
            rows = rows.GroupBy(row => (row.Action, row.Cause)).SelectMany(kind => fold([.. kind])).RiskiestFirst();
        }

        return rows;
    }

    private static List<EditRow> FoldThoseThatLoseNothing(List<EditRow> kind) =>
        kind[0] is { Cause: EditReason.Duplicate or EditReason.Respelled or EditReason.Blank } or { Action: EditAction.Move } ? [Fold(kind)] : kind;

    private static List<EditRow> FoldThoseThatGoTogether(List<EditRow> kind) => [.. kind.GroupBy(row => row.Id).Select(same => Fold([.. same]))];

    private static List<EditRow> FoldTheRare(List<EditRow> kind) =>
        kind.Count > KeptOfEachKind + 1 ? [.. kind[..KeptOfEachKind], Fold(kind[KeptOfEachKind..])] : kind;

    private static EditRow Fold(List<EditRow> rows) =>
        new(rows[0].Action, rows[0].Cause, [.. rows.SelectMany(row => row.Entries)], HostSet.Of(rows), rows[0].Variable);
}
