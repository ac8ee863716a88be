using PathFleet.Changes.Model;
using PathFleet.Core.Paths;
using PathFleet.Core.Securing;

namespace PathFleet.Changes.Summary;

/// <summary>Rights that an account loses or gains, or files that non-administrators own.</summary>
internal sealed class PermissionRow(string message, Risk risk, HostSet set) : SummaryRow(set)
{
    public override Risk Risk => risk;

    public override string Message => message;

    public static string Describe(RightsChange change) => Describe(change, PathText.Visible(change.Folder));

    public static List<PermissionRow> Of(IReadOnlyList<PlanGroup> groups)
    {
        var edits = groups.Where(group => group.Edit.Permissions is not null)
            .Select(group => (Group: group, group.Edit.Permissions!.Shown.Effects))
            .ToList();
        var rights =
            from edit in edits
            from change in edit.Effects.Rights
            group (edit.Group, change.Folder) by change with { Folder = "" } into same
            let set = new HostSet(same.Select(item => item.Group))
            let folders = Counts.List([.. same.Select(item => PathText.Visible(item.Folder)).Distinct().Order(StringComparer.Ordinal)])
            orderby same.Key.Account
            select new PermissionRow($"On {set}, {Describe(same.Key, folders)}", same.Key.Gains is null ? Risk.Caution : Risk.Danger, set);
        return Owned([.. edits.Where(edit => edit.Effects.OwnedCount > 0)]).Concat(rights).RiskiestFirst();
    }

    private static string Describe(RightsChange change, string where) => change switch
    {
        { Gains: null } => $"{change.Account} loses in {where}: {change.Loses}.",
        { Loses: null } => $"{change.Account} gains in {where}: {change.Gains}.",
        _ => $"{change.Account} loses in {where}: {change.Loses}; and gains: {change.Gains}.",
    };

    private static IEnumerable<PermissionRow> Owned(List<(PlanGroup Group, PermissionEffects Effects)> edits)
    {
        if (edits.Count == 0)
        {
            return [];
        }

        var set = new HostSet(edits.Select(edit => edit.Group));
        var count = edits.Sum(edit => edit.Effects.OwnedCount * edit.Group.Hosts);
        var example = edits[0].Effects.Owned[0];
        var message = $"On {set}, non-administrators own {count:N0} of the files and folders, such as {PathText.Visible(example.Path)} ({example.Owner}). "
            + "Either a program writes there and will break, or something has been planted. Administrators becomes their owner.";
        return [new PermissionRow(message, Risk.Danger, set)];
    }
}
