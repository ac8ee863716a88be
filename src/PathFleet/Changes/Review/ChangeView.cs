using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Platform.Api;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Review;

/// <param name="Note">How it came to be in this state.</param>
/// <param name="Digest">Null while it is being planned.</param>
/// <param name="ExpiresAt">When the plan lapses or, once it is approved, the approval.</param>
/// <param name="Wave">The wave in progress, from 1.</param>
/// <param name="WaitingUntil">When its start time, pause or window next lets it go on.</param>
/// <param name="Queued">Hosts still to be read, to be written in this wave, or to be rolled back.</param>
/// <param name="Written">Hosts that its edit reached, or may have, and that have not been rolled back.</param>
/// <param name="Counts">Hosts by state.</param>
/// <param name="Actions">What the caller may do to it now.</param>
internal sealed record ChangeView(
    long Id,
    string Title,
    ChangeState State,
    string? Note,
    string? Digest,
    EditScope Scope,
    string? Sid,
    IReadOnlyList<Fix> Fixes,
    Rollout Rollout,
    ChangeOrigin Origin,
    long? ParentId,
    long? ReplacedById,
    string Author,
    DateTimeOffset CreatedAt,
    string? Reviewer,
    DateTimeOffset? ReviewedAt,
    string? ReviewReason,
    DateTimeOffset? ExpiresAt,
    DateTimeOffset? StartedAt,
    DateTimeOffset? FinishedAt,
    int Wave,
    DateTimeOffset? WaitingUntil,
    int Total,
    int Queued,
    int Written,
    int HostsWithCommandChanges,
    IReadOnlyDictionary<string, int> Counts,
    IReadOnlyList<ChangeAction> Actions)
{
    /// <summary>For the scope <c>machine-variable</c>.</summary>
    public string? Variable { get; init; }

    /// <summary>The gate that holds the wave in progress back; null when none does.</summary>
    public RolloutGate? WaitingAt { get; init; }

    /// <summary>The written hosts that a gate has still to hear from.</summary>
    public int Awaited { get; init; }

    /// <summary>For a draft from findings: those that it does not mend.</summary>
    public IReadOnlyList<LeftOutFindings> LeftOut { get; init; } = [];

    /// <summary>Hosts to write whose machine has another name than theirs, or is listed twice.</summary>
    public int HostsWithMachineWarnings { get; init; }

    /// <summary>The name of the routine that drafted it.</summary>
    public string? Routine { get; init; }

    /// <summary>Why that routine left it to a person.</summary>
    public string? RoutineNote { get; init; }

    /// <summary>It was started under the routine's standing approval, which <see cref="Reviewer"/> gave.</summary>
    public bool StandingApproval { get; init; }

    /// <summary>Its waves have ended, and it is still trying the hosts that they could not reach.</summary>
    public bool CatchingUp { get; init; }

    /// <summary>The state in words that stay true when a rollback has missed hosts.</summary>
    public string StateInWords() =>
        State == ChangeState.RolledBack ? RollbackWording.Verdict(Count(ChangeHostState.RolledBack), Written) : State.ToKebab().Replace('-', ' ');

    public int Count(ChangeHostState state) => Counts[state.ToKebab()];
}
