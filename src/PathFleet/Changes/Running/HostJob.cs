using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

internal enum JobKind
{
    Plan,

    /// <summary>An apply or a rollback, which first settles an interrupted one.</summary>
    Write,

    /// <summary>Only find out what became of an interrupted write: the change may not start one now.</summary>
    Settle,

    /// <summary>Only find out what the host holds, since the database was restored from a backup.</summary>
    Verify,

    /// <summary>Only find out whether a written host lets the gate before the next wave open.</summary>
    Check,

    /// <summary>Only find out whether a host that the rollout could not reach answers now.</summary>
    Knock,
}

/// <summary>A host that this node has claimed, as its rows stood at the time.</summary>
internal sealed record HostJob(JobKind Kind, Lane Lane, Change Change, ChangeHost Row)
{
    public HostWork Work => Row.Work;

    /// <summary>No running node serves the host.</summary>
    public bool IsStranded { get; init; }

    /// <summary>The change whose interrupted write on this machine is still in doubt.</summary>
    public long? BlockedBy { get; init; }
}

/// <summary>What a job needs stored.</summary>
internal abstract record JobMessage(HostJob Job);

internal sealed record JobEnded(HostJob Job, HostOutcome Outcome) : JobMessage(Job);

internal sealed record IntentAsked(HostJob Job, string Backup, TaskCompletionSource<bool> Answer) : JobMessage(Job);
