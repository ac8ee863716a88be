using PathFleet.Changes.Model;
using PathFleet.Core.Commands;
using PathFleet.Core.Consequences;
using PathFleet.Core.Fixes;
using PathFleet.Remote;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Writing;

namespace PathFleet.Changes.Running;

/// <summary>Folders change between a dry run and a write, and with them what the same edit does to commands.</summary>
internal static class ConsequenceCheck
{
    /// <summary>Null when the write may go ahead.</summary>
    /// <param name="edit">What is about to be written, which for a rollback is the plan reversed.</param>
    /// <param name="isUnattended">It rests on a standing approval, so it must still be harmless.</param>
    public static async Task<string?> ObjectionAsync(
        IHostSession session, ValueEdit edit, EditDetails plan, bool isRollback, bool isUnattended, CancellationToken cancellationToken)
    {
        var options = HostPlanner.Observing(edit.Target) with { Values = edit.After is null ? [] : [edit.After] };
        var now = (await HostObserver.ObserveAsync(session, options, cancellationToken)).Observation;

        // A value that differs is for the write sequence to judge.
        if (edit.Target.ValueIn(now) != edit.Before)
        {
            return null;
        }

        // A plan can be held only to the kinds of file that its dry run knew.
        var changes = plan.IsOfFirstRelease
            ? Planner.FirstReleaseCommandChanges(now, edit.Target, edit.Before, edit.After)
            : Planner.CommandChanges(now, edit.Target, edit.Before, edit.After);
        if (isRollback)
        {
            return RollbackObjection(changes, plan);
        }

        if (isUnattended && Harm.Of(now, edit.Before, edit.After) is { } harm)
        {
            return $"Folders have changed since the dry run, and the standing approval no longer covers the edit. {harm}";
        }

        return plan.HasCommandChanges(changes)
            ? null
            : "Folders have changed since the dry run, so the approved command changes no longer hold. Nothing was written.";
    }

    /// <summary>A rollback has no approver, so it may send a command only to a file that the plan's approver saw.</summary>
    private static string? RollbackObjection(IReadOnlyList<CommandChange> changes, EditDetails plan)
    {
        var shown = plan.CommandChanges.Select(change => change.Before).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var unseen = changes.Where(change => change is { Before: not null, After: not null } && !shown.Contains(change.After)).ToList();
        if (unseen.Count == 0)
        {
            return null;
        }

        var others = unseen.Count > 1 ? $", and {unseen.Count - 1:N0} more would change" : "";
        return $"{unseen[0].Command} would go from {unseen[0].Before} to {unseen[0].After}, which the approved plan never showed{others}. "
            + "An undo plan shows this for approval.";
    }
}
