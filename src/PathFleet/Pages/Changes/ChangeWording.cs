using PathFleet.Changes.Model;
using PathFleet.Changes.Review;
using PathFleet.Changes.Summary;
using PathFleet.Core.Fixes;
using PathFleet.Core.History;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Storage.Changes;

namespace PathFleet.Pages.Changes;

internal static class ChangeWording
{
    public static bool IsRunning(this ChangeView change) => change.State is ChangeState.Planning or ChangeState.Applying or ChangeState.RollingBack;

    /// <summary>For its badge.</summary>
    public static string StateLabel(this ChangeView change) => change.StateInWords().Replace(' ', '-');

    public static bool Allows(this ChangeView change, ChangeAction action) => change.Actions.Contains(action);

    public static int Missed(this ChangeView change) => FollowUps.Missed.Sum(change.Count);

    /// <summary>A dry run that has no host to write. That is good news only if it missed none.</summary>
    public static bool IsEmptyPlan(this ChangeView change) => change.State == ChangeState.Planned && change.Count(ChangeHostState.Pending) == 0;

    public static string EmptyPlanHeadline(this ChangeView change)
    {
        var (unread, missed) = (change.Count(ChangeHostState.Unreachable), change.Missed());
        if (missed == 0)
        {
            return "The dry run found nothing to write.";
        }

        var verb = unread == missed ? "read" : "plan an edit for";
        return missed == change.Total
            ? $"The dry run could not {verb} {(missed == 1 ? "its host" : $"any of its {missed.Grouped()} hosts")}."
            : $"The dry run could not {verb} {missed.Counted("host")}, and found nothing to write on the rest.";
    }

    public static string AppliedHeadline(this ChangeView change, FollowUpProgress followUps)
    {
        var applied = $"Applied to {change.Count(ChangeHostState.Applied).Counted("host")}";
        var done = followUps.Done == 0 ? null : $"; {followUps.Done.Grouped()} more done by a follow-up";
        var left = change.Missed() - followUps.Done;
        return $"{applied}{done}{(left == 0 ? null : $"; {left.Grouped()} could not be done")}.";
    }

    /// <summary>How many hosts are in each state, such as "12 applied, 1 conflict".</summary>
    public static string Tally(this ChangeView change) => change.State == ChangeState.Planning
        ? $"{(change.Total - change.Queued).Grouped()} of {change.Total.Grouped()} read"
        : string.Join(", ", change.States().Select(state => $"{change.Count(state).Grouped()} {state.Words().ToLowerInvariant()}"));

    public static IEnumerable<ChangeHostState> States(this ChangeView change) => Enum.GetValues<ChangeHostState>().Where(state => change.Count(state) > 0);

    public static string Meaning(this ChangeHostState state) => state switch
    {
        ChangeHostState.Pending => "not written yet",
        ChangeHostState.Unchanged => "nothing to fix",
        ChangeHostState.Refused => "the edit is unsafe there",
        ChangeHostState.Unreachable => "not reached, or not let in",
        ChangeHostState.Applied => "written and read back",
        ChangeHostState.Conflict => "changed by something else",
        ChangeHostState.Failed => "see each host's reason",
        ChangeHostState.Skipped => "left alone",
        _ => "put back as it was",
    };

    public static string Tone(this Risk risk) => risk switch
    {
        Risk.Danger => "danger",
        Risk.Caution => "warning",
        _ => "ok",
    };

    public static string Edits(this ChangeView change) => change.Scope switch
    {
        EditScope.MachinePath => "Machine PATH",
        EditScope.MachinePathExt => "PATHEXT",
        EditScope.FolderPermissions => "Folder permissions",
        EditScope.MachineVariable => $"The variable {change.Variable}",
        _ => $"PATH of the user {change.Sid}",
    };

    /// <summary>Such as "1 added, 3 removed".</summary>
    public static string Tally(this PathDiff diff)
    {
        (int Count, string Verb)[] edits = [(diff.Added.Count, "added"), (diff.Removed.Count, "removed"), (diff.Moved.Count, "moved")];
        var parts = edits.Where(edit => edit.Count > 0).Select(edit => $"{edit.Count.Grouped()} {edit.Verb}").Concat(diff.TypeChanged ? ["type changed"] : []);
        return string.Join(", ", parts.DefaultIfEmpty("the same entries"));
    }
}
