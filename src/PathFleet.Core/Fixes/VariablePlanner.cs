using PathFleet.Core.Fixes.Kinds;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;

namespace PathFleet.Core.Fixes;

/// <summary>Plans a change of a variable by what it does to PATH: the same text, read with the old value and with the new.</summary>
internal static class VariablePlanner
{
    public static HostPlan Plan(HostObservation observation, EditTarget target, IReadOnlyList<Fix> fixes)
    {
        // Other variables often hold secrets, so not even the old value is given.
        if (!IsReferredTo(observation, target.Variable!))
        {
            return Refused($"This host's PATH does not refer to %{target.Variable}%.", null);
        }

        var before = observation.EditedVariable;
        if (fixes is not [var fix] || (fix.Undone is { } undone && before == undone.Before))
        {
            return new HostPlan(PlanOutcome.Unchanged, null, before, before, []);
        }

        if (Obstacle(fix, before, target.Variable!) is { } obstacle)
        {
            return Refused(obstacle, before);
        }

        var after = ValueFrom(fix, before)!;
        if (Planner.IsSame(before, after))
        {
            return new HostPlan(PlanOutcome.Unchanged, null, before, before, []);
        }

        var old = PathWith(observation, target, before);
        var current = PathWith(observation, target, after);
        current = Affected(old, current).Aggregate(current, (draft, entry) => Vet(draft, entry, fix));
        if ((current.Refusal ?? PlanGuards.Refusal(old, current)) is { } refusal)
        {
            return Refused(refusal, before);
        }

        return new HostPlan(PlanOutcome.Changed, null, before, after, Planner.CommandChanges(old, current))
        {
            Notes = [.. current.Notes.Distinct(), .. PlanCaveats.Of(old, current)],
        };
    }

    /// <summary>What a fix would store. The type stays, unless the new text needs expanding.</summary>
    public static StoredValue? ValueFrom(Fix fix, StoredValue? before) => fix switch
    {
        { Kind: FixKinds.Set, Value: { } text } =>
            StoredValue.FromText(text, VariableNames.AnyIn(text) || before?.Type == RegistryType.ExpandSz ? RegistryType.ExpandSz : RegistryType.Sz),
        _ => fix.Source ?? fix.Undone?.Before,
    };

    /// <summary>The host as it would be with this value.</summary>
    public static HostObservation With(HostObservation observation, EditTarget target, StoredValue? value)
    {
        var others = observation.Variables.Where(variable => !variable.Name.Equals(target.Variable, StringComparison.OrdinalIgnoreCase));
        var source = value?.Type == RegistryType.Sz ? VariableSource.MachineSz : VariableSource.MachineExpandSz;
        return observation with { Variables = value is { IsString: true } ? [.. others, new HostVariable(target.Variable!, value.Text, source)] : [.. others] };
    }

    public static Draft PathWith(HostObservation observation, EditTarget target, StoredValue? value) =>
        new(new EditContext(With(observation, target, value), EditTarget.MachinePath, PathPolicy.Default), observation.Path);

    /// <summary>The entries of PATH that read differently with the new value.</summary>
    public static IEnumerable<PathEntry> Affected(Draft old, Draft current) =>
        current.Entries.Where(entry => entry.Expanded != old.Entries[entry.Index].Expanded);

    private static bool IsReferredTo(HostObservation observation, string name)
    {
        var path = observation.Path is { IsString: true } value ? value.Text : "";
        return Survey.VariablesUsedBy(observation.Variables, [path]).Select(variable => variable.Value ?? "").Prepend(path)
            .SelectMany(PathText.Split)
            .SelectMany(VariableNames.In)
            .Any(reference => reference.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    private static string? Obstacle(Fix fix, StoredValue? before, string name) => fix switch
    {
        { Undone: { } edit } when before != edit.After => $"{name} has been set again since, and that value is left alone.",
        { Undone.Before: null } => $"The change created {name}. Roll it back to delete the variable.",
        { Kind: FixKinds.Restore, Source: not { IsString: true } } => "The backup is not a string.",
        { Kind: FixKinds.Set } when before is { IsString: false } or { HasTextAfterNul: true } => $"{name} is not a plain string on this host.",
        _ => null,
    };

    // A variable may hold part of a path, so only the whole entry shows that the value will not do.
    private static Draft Vet(Draft draft, PathEntry entry, Fix fix) =>
        fix.Kind == FixKinds.Set && entry.Folders.Any(folder => folder.Kind is FolderKind.Relative or FolderKind.Malformed)
            ? draft.Refuse($"With this value, {Wording.Show(entry.Raw)} would not be a full path.")
            : draft.Vet(entry, fix);

    private static HostPlan Refused(string reason, StoredValue? value) => new(PlanOutcome.Refused, reason, value, value, []);
}
