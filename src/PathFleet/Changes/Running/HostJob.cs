using PathFleet.Audit.Snapshots;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>A host that this node has claimed, as its rows stood at the time.</summary>
internal sealed record HostJob(Change Change, ChangeHost Row)
{
    public HostWork Work => Row.Work;

    /// <summary>Only find out what became of an interrupted write: the change may not start one now.</summary>
    public bool SettleOnly { get; init; }

    /// <summary>Why the host cannot be dialled at all.</summary>
    public string? Obstacle { get; init; }
}

internal enum Ending
{
    /// <summary>Put back untouched, or with only its backup written.</summary>
    Released,

    /// <summary>The plan has an edit for it, or the host now holds the value.</summary>
    Done,
    Unchanged,
    Refused,
    Unreachable,
    Conflict,
    Failed,
    Skipped,

    /// <summary>A write may have landed, and the host cannot be asked.</summary>
    InDoubt,
}

internal sealed record HostOutcome(Ending Ending, string? Reason = null)
{
    public PlannedHost? Plan { get; init; }

    public string? Backup { get; init; }

    /// <summary>It ended badly, but the write may have reached the value first.</summary>
    public bool MayHaveLanded { get; init; }

    /// <summary>For the snapshot that follows a write.</summary>
    public VisitResult? Reading { get; init; }

    public IReadOnlyList<string>? StaleServices { get; init; }
}

/// <param name="Group">Null when there is nothing to write.</param>
internal sealed record PlannedHost(string Machine, PlannedEdit Edit, string? Group, bool ChangesCommands);

/// <summary>What a job needs stored.</summary>
internal abstract record JobMessage(HostJob Job);

internal sealed record JobEnded(HostJob Job, HostOutcome Outcome) : JobMessage(Job);

internal sealed record IntentAsked(HostJob Job, string Backup, TaskCompletionSource<bool> Answer) : JobMessage(Job);
