using PathFleet.Core.Commands;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes;

/// <summary>What a list of fixes would do to one host.</summary>
/// <param name="Reason">Why the plan is refused.</param>
/// <param name="After">The same as <paramref name="Before"/> unless the outcome is <see cref="PlanOutcome.Changed"/>.</param>
public sealed record HostPlan(PlanOutcome Outcome, string? Reason, StoredValue? Before, StoredValue? After, IReadOnlyList<CommandChange> CommandChanges)
{
    /// <summary>What a reviewer should know that the values do not show.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

public enum PlanOutcome
{
    Unchanged = 0,
    Changed = 1,
    Refused = 2,
}
