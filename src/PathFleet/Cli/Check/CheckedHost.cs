using System.Text.Json.Serialization;
using PathFleet.Audit.HostViews;
using PathFleet.Audit.Snapshots;
using PathFleet.Core.Commands;
using PathFleet.Core.Fixes;
using PathFleet.Core.History;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Cli.Check;

/// <summary>The API's host object, without what only a service knows: tags, waivers and history.</summary>
internal sealed record CheckedHost(string Name)
{
    public HostStatus Status => Error is null ? HostStatus.Ok : HostStatus.Failed;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public HostError? Error { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PathView? Path { get; init; }

    public IReadOnlyList<FindingView> Findings { get; init; } = [];

    public string? PathExt { get; init; }

    public IReadOnlyList<UserPathView>? Users { get; init; }

    public bool? IsClusterNode { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Proposal? Proposed { get; init; }

    /// <summary>A value that was audited without its host.</summary>
    [JsonIgnore]
    public bool IsOffline { get; init; }
}

/// <summary>What the fixes would make of the PATH. Unless the outcome is a change, it is the PATH as it stands.</summary>
internal sealed record Proposal(
    string? Raw,
    string? Type,
    PlanOutcome Outcome,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Reason,
    IReadOnlyList<CommandChange> CommandChanges,
    IReadOnlyList<string> Notes,
    [property: JsonIgnore] PathDiff Diff)
{
    public static Proposal Of(HostPlan plan) =>
        new(plan.After?.Text, plan.After?.TypeName, plan.Outcome, plan.Reason, plan.CommandChanges, plan.Notes, PathDiff.Between(plan.Before, plan.After));
}
