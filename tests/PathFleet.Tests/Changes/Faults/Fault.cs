namespace PathFleet.Tests.Changes.Faults;

internal enum FaultKind
{
    CutBefore,
    CutAfter,
    TimeoutBefore,
    TimeoutAfter,

    /// <summary>The host acts, and then answers nothing for longer than a write keeps reconnecting.</summary>
    GoesSilent,
    Denied,

    /// <summary>A write is acknowledged and not stored.</summary>
    Dropped,

    /// <summary>A write is stored cut short.</summary>
    Spoilt,

    /// <summary>A read gives values cut short.</summary>
    Misread,
    CompetingEdit,
    CommitRefused,
    CommitUnconfirmed,

    /// <summary>The job ends on the spot and stores nothing more, and its claim is left as a dead process leaves it.</summary>
    DeathBefore,
    DeathAfter,
}

/// <param name="Step">Which call to the host, from 0, counted over all connections.</param>
internal sealed record Fault(int Step, FaultKind Kind)
{
    public override string ToString() => $"{Kind} at {Step}";
}
