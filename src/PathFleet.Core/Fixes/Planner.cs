using PathFleet.Core.Commands;
using PathFleet.Core.Fixes.Kinds;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;

namespace PathFleet.Core.Fixes;

/// <summary>Runs fixes on what was observed of a host, and says what would follow from writing the result.</summary>
public static class Planner
{
    public static HostPlan Plan(HostObservation observation, EditTarget target, IReadOnlyList<Fix> fixes, PathPolicy policy)
    {
        if (target.Scope == EditScope.MachineVariable)
        {
            return (FixValidation.FaultOf(target) ?? WhyNotPlannable(observation, target, fixes)) is { } fault
                ? new HostPlan(PlanOutcome.Refused, fault, null, null, [])
                : VariablePlanner.Plan(observation, target, fixes);
        }

        var value = target.ValueIn(observation);
        var knownCut = fixes.Select(fix => fix?.CutEntry).OfType<string>().FirstOrDefault();
        var before = new Draft(new EditContext(observation, target, policy, knownCut), value);
        var after = WhyNotPlannable(observation, target, fixes) is { } reason ? before.Refuse(reason) : fixes.Aggregate(before, Apply);
        if (after.Refusal is null && IsSame(value, after.Value))
        {
            return new HostPlan(PlanOutcome.Unchanged, null, value, value, []) { Notes = after.Notes };
        }

        if ((after.Refusal ?? PlanGuards.Refusal(before, after)) is { } refusal)
        {
            return new HostPlan(PlanOutcome.Refused, refusal, value, value, []);
        }

        return new HostPlan(PlanOutcome.Changed, null, value, after.Value, CommandChanges(before, after))
        {
            Notes = [.. after.Notes, .. PlanCaveats.Of(before, after)],
        };
    }

    /// <summary>The command changes between two values on the host as it is now, in the order that a plan gives them.</summary>
    public static IReadOnlyList<CommandChange> CommandChanges(HostObservation observation, EditTarget target, StoredValue? before, StoredValue? after)
    {
        if (target.Scope == EditScope.MachineVariable)
        {
            return CommandChanges(VariablePlanner.PathWith(observation, target, before), VariablePlanner.PathWith(observation, target, after));
        }

        var context = new EditContext(observation, target, PathPolicy.Default);
        return CommandChanges(new Draft(context, before), new Draft(context, after));
    }

    /// <summary>The command changes as version 1.0 worked them out, to compare with a plan that it made.</summary>
    public static IReadOnlyList<CommandChange> FirstReleaseCommandChanges(
        HostObservation observation, EditTarget target, StoredValue? before, StoredValue? after)
    {
        var context = new EditContext(observation, target, PathPolicy.Default);
        var old = context.Resolver(new Draft(context, before));
        var current = context.Resolver(new Draft(context, after));
        return [.. CommandComparison.Between(old.FirstReleaseOrders, current.FirstReleaseOrders)];
    }

    internal static IReadOnlyList<CommandChange> CommandChanges(Draft before, Draft after) =>
        CommandComparison.Between(before.Context.Resolver(before), after.Context.Resolver(after));

    // Padding after the text is not worth a write.
    internal static bool IsSame(StoredValue? before, StoredValue? after) =>
        before == after || (before is { HasTextAfterNul: false } && after is not null && before.Type == after.Type && before.Text == after.Text);

    private static string? WhyNotPlannable(HostObservation observation, EditTarget target, IReadOnlyList<Fix> fixes)
    {
        if (target.Scope == EditScope.FolderPermissions)
        {
            return "A folder's permissions are no value, and are planned from its tree.";
        }

        if (fixes.Count > 0 && FixValidation.Errors(fixes, target) is [var error, ..])
        {
            return error;
        }

        return target.Scope != EditScope.UserPath ? null : target.UserIn(observation) switch
        {
            null => $"The profile of {target.Sid} is not loaded on this host. It is loaded while that user is logged on.",
            { Error: { } unread } => $"The profile of {target.Sid} could not be read: {unread}",
            _ => null,
        };
    }

    private static Draft Apply(Draft draft, Fix fix)
    {
        if (draft.Refusal is not null)
        {
            return draft;
        }

        if (draft.Value is { IsString: false } && !(fix.Kind == FixKinds.Restore && fix.LostOnly != true))
        {
            return draft.Refuse($"The value is {draft.Value.TypeName}, not a string, so it cannot be edited. Restore a whole value instead.");
        }

        return fix.Kind switch
        {
            FixKinds.RemoveDuplicates => RemoveDuplicates.Apply(draft),
            FixKinds.RemoveEmpty => RemoveEmpty.Apply(draft),
            FixKinds.RemoveInvalid => RemoveInvalid.Apply(draft, fix),
            FixKinds.RepairEntries => RepairEntries.Apply(draft),
            FixKinds.FixType => FixType.Apply(draft),
            FixKinds.RestoreWindowsEntries => RestoreWindowsEntries.Apply(draft),
            FixKinds.Reorder => Reorder.Apply(draft),
            FixKinds.TrimBackslashes => TrimBackslashes.Apply(draft),
            FixKinds.Shorten => Shorten.Apply(draft, fix.MaxLength!.Value),
            FixKinds.Add => AddEntry.Apply(draft, fix),
            FixKinds.Remove => RemoveEntry.Apply(draft, fix),
            FixKinds.Replace => ReplaceEntry.Apply(draft, fix),
            FixKinds.Move => MoveEntry.Apply(draft, fix),
            FixKinds.Restore when fix.From == Fix.SimilarHosts => BorrowEntries.Apply(draft, fix),
            FixKinds.Restore => Restore.Apply(draft, fix),
            _ => Undo.Apply(draft, fix.Undone!),
        };
    }
}
