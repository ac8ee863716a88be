using PathFleet.Changes.Model;
using PathFleet.Changes.Review;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Storage.Changes;

namespace PathFleet.Pages.Changes;

/// <param name="Question">Asked first. Halting asks nothing, since it is wanted in a hurry and can be resumed.</param>
internal sealed record ActionButton(ChangeAction Action, string Label, string? Style = null, string? Question = null)
{
    public string Handler => $"{(Action == ChangeAction.Resume ? ChangeAction.Apply : Action)}";

    public static IReadOnlyList<ActionButton> For(ChangeView change)
    {
        var (pending, written) = (change.Count(ChangeHostState.Pending).Counted("host"), change.Written.Counted("host"));
        ActionButton[] buttons =
        [
            new(ChangeAction.Approve, "Approve", "primary"),
            new(ChangeAction.Reject, "Reject", "danger", "Reject this plan? It can never be applied."),
            new(ChangeAction.Apply, "Apply", "primary", $"Write to {pending}? Each gets a verified backup first, and you can halt or roll back."),
            new(ChangeAction.Resume, "Resume", "primary", $"Go on with the remaining {pending}?"),
            new(ChangeAction.Continue, $"Continue with wave {change.Wave}", "primary"),
            new(ChangeAction.Halt, "Halt", "danger"),
            new(ChangeAction.Rollback, "Roll back", "danger", $"Put back the earlier value on {written}? A host that has changed since is left alone."),
            new(ChangeAction.FollowUp, "Plan again for the hosts it missed"),
            new(ChangeAction.Undo, "Plan an undo that keeps later edits"),
            change.State == ChangeState.Applied
                ? new(ChangeAction.Cancel, "Stop catching up")
                : new(ChangeAction.Cancel, "Cancel the change", null, change.StartedAt is null ? "Cancel this change?" : "Cancel the rest of this change? Hosts that were written keep the new value."),
        ];
        var isEmpty = change.State == ChangeState.Planned && change.Count(ChangeHostState.Pending) == 0;
        return [.. buttons.Where(button => change.Allows(button.Action) && !(isEmpty && button.Action is ChangeAction.Approve or ChangeAction.Reject))];
    }
}
