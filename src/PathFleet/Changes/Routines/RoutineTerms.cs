using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;

namespace PathFleet.Changes.Routines;

/// <summary>All that a routine is told to do, as it is stored.</summary>
/// <param name="Fixes">Null when it follows a policy.</param>
internal sealed record RoutineTerms(
    IReadOnlyList<string> Hosts,
    IReadOnlyList<string> Tags,
    bool All,
    IReadOnlyList<Fix>? Fixes,
    string? Policy,
    int MaxHosts,
    double MissingForHours,
    Rollout Rollout)
{
    public const int UsualMaxHosts = 100;
    public const int UsualMissingForHours = 7 * 24;

    private const int LongestMissingForHours = 365 * 24;

    /// <summary>Null when it names no targets, and takes its policy's.</summary>
    public HostSelection? OwnSelection() => All || Hosts.Count + Tags.Count > 0 ? new HostSelection(Hosts, Tags, All) : null;

    public static RoutineTerms From(RoutineRequest request)
    {
        var terms = new RoutineTerms(
            Keys(request.Hosts),
            Keys(request.Tags),
            request.All == true,
            request.Fixes is { Count: > 0 } ? request.Fixes : null,
            request.Policy is null ? null : ItemName.Key(request.Policy),
            request.MaxHosts ?? UsualMaxHosts,
            request.MissingForHours ?? UsualMissingForHours,
            (request.Rollout ?? new Rollout()).Checked());

        // It is what a script sends when its filter matched nothing. A routine that is sent back as it was read also says all: false.
        var isEmptyList = request.All is null && (request.Hosts is [] || request.Tags is []) && terms.OwnSelection() is null;
        if (isEmptyList && terms.Policy is not null)
        {
            throw Refusal.BadInput("The list of hosts or tags is empty. Leave it out to mean all the hosts of the policy.");
        }

        return terms.Fault() is { } fault ? throw Refusal.BadInput(fault) : terms;
    }

    private static string[] Keys(IReadOnlyList<string>? names) =>
        [.. (names ?? []).Select(name => ItemName.Key(name ?? "")).Distinct().Order(StringComparer.Ordinal)];

    private string? Fault() => this switch
    {
        { Fixes: null, Policy: null } => "Give the routine fixes, or a policy to follow.",
        { Fixes: not null, Policy: not null } => "Give either fixes or a policy, but not both.",
        { MaxHosts: < 1 } => "maxHosts must be at least 1.",
        { MissingForHours: not (>= 0 and <= LongestMissingForHours) } => $"missingForHours must be from 0 to {LongestMissingForHours:N0}.",
        { Rollout.StartAt: not null } => "A routine has no rollout.startAt. Give it a window instead.",
        { Fixes: { } fixes } => FaultOf(fixes),
        _ => null,
    };

    private static string? FaultOf(IReadOnlyList<Fix> fixes)
    {
        var errors = FixValidation.Errors(fixes, EditTarget.MachinePath);
        if (errors.Count > 0)
        {
            return string.Join(' ', errors);
        }

        return fixes.Any(fix => fix.Kind == FixKinds.Restore) ? "A routine cannot restore: an old value would undo every later install." : null;
    }
}
