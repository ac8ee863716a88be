using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Fixes;

namespace PathFleet.Storage.Changes;

public enum ChangeState
{
    Planning,
    Planned,
    Approved,
    Applying,
    Applied,
    Halted,
    RollingBack,
    RolledBack,
    Rejected,
    Expired,
    Cancelled,
}

public enum ChangeOrigin
{
    Draft,
    Exclusion,
    FollowUp,
    Undo,
}

[Index(nameof(State))]
[Index(nameof(Routine))]
public sealed class Change
{
    public long Id { get; init; }

    public required string Title { get; init; }

    public ChangeState State { get; set; }

    /// <summary>One sentence on how it came to be in this state.</summary>
    public string? Note { get; set; }

    public required EditScope Scope { get; init; }

    public string? Sid { get; init; }

    public string? Variable { get; init; }

    /// <summary>Versioned JSON.</summary>
    public required string Fixes { get; init; }

    /// <summary>Versioned JSON.</summary>
    public required string Rollout { get; init; }

    /// <summary>Versioned JSON: the findings that a draft from a report does not mend.</summary>
    public string? LeftOut { get; init; }

    public ChangeOrigin Origin { get; init; }

    public long? ParentId { get; init; }

    public long? ReplacedById { get; set; }

    /// <summary>The name of the routine that drafted it.</summary>
    public string? Routine { get; init; }

    /// <summary>That routine's digest at the time.</summary>
    public string? RoutineDigest { get; init; }

    /// <summary>Why the routine left it to a person.</summary>
    public string? RoutineNote { get; set; }

    /// <summary>It rests on the routine's standing approval: nobody has read this plan.</summary>
    public bool IsStandingApproved { get; set; }

    /// <summary>It was started with <c>catchUp</c> in its rollout.</summary>
    public bool CatchesUp { get; set; }

    /// <summary>Its waves have ended, and it is still trying the hosts that they could not reach.</summary>
    public bool IsCatchingUp { get; set; }

    public long? AuthorId { get; init; }

    /// <summary>The users who made the token that the author used. They count as authors too.</summary>
    public List<long>? AuthorMakerIds { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>Null until every host has been read.</summary>
    public string? Digest { get; set; }

    /// <summary>How many hosts the plan writes to; a wave's percentage is of this.</summary>
    public int HostsToWrite { get; set; }

    public int HostsWithCommandChanges { get; set; }

    public int HostsWithMachineWarnings { get; set; }

    /// <summary>The database was restored after its approval, or its standing approval has ended, so it needs another before it can be resumed.</summary>
    public bool IsApprovalVoid { get; set; }

    public string? Reviewer { get; set; }

    public DateTimeOffset? ReviewedAt { get; set; }

    public string? ReviewReason { get; set; }

    /// <summary>When the plan lapses or, once it is approved, the approval.</summary>
    public DateTimeOffset? ExpiresAt { get; set; }

    public DateTimeOffset? StartedAt { get; set; }

    public DateTimeOffset? FinishedAt { get; set; }

    /// <summary>The wave in progress, from 1.</summary>
    public int Wave { get; set; }

    /// <summary>The start time, or the end of the pause before this wave.</summary>
    public DateTimeOffset? NotBefore { get; set; }

    /// <summary>The wave in progress has its hosts, and waits for its gate to open before they are queued.</summary>
    public bool IsGateShut { get; set; }

    /// <summary>Hosts that have failed since it was last started or resumed.</summary>
    public int Failures { get; set; }

    /// <summary>It was cancelled, or all of it is to be rolled back, so it can never be resumed.</summary>
    public bool IsWithdrawn { get; set; }

    /// <summary>The state that it returns to when chosen hosts have been rolled back.</summary>
    public ChangeState? StateBeforeRollback { get; set; }

    /// <summary>A host that was in doubt has answered in this transaction.</summary>
    [NotMapped]
    public bool HasLateOutcome { get; set; }

    /// <summary>A host was put back in this transaction because this credential is suspended.</summary>
    [NotMapped]
    public string? SuspendedCredential { get; set; }

    /// <summary>Why a host has shown in this transaction that the gate must not open.</summary>
    [NotMapped]
    public string? GateObjection { get; set; }

    /// <summary>The summary in sentences, when the plan was finished in this transaction.</summary>
    [NotMapped]
    public IReadOnlyList<string> SummaryLines { get; set; } = [];

    /// <summary>A host has shown in this transaction that it was written after the database's backup was made.</summary>
    [NotMapped]
    public bool HasUnrecordedWrite { get; set; }
}
