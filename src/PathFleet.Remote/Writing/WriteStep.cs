namespace PathFleet.Remote.Writing;

/// <summary>The steps of a <see cref="WriteSequence"/>. A write that goes well takes those from <see cref="Check"/> to <see cref="Judge"/>.</summary>
internal enum WriteStep
{
    Check,
    BackUp,
    CheckAgain,
    Write,
    Retype,
    Judge,

    /// <summary>Where an interrupted write is taken up.</summary>
    Recover,
    JudgeLate,
    BackUpDamage,
    Repair,
    Ended,
}

/// <summary>How far a write of ours may have got.</summary>
internal enum Exposure
{
    /// <summary>Nothing was sent to the value.</summary>
    Untouched,

    /// <summary>An earlier run recorded its intent, and may have gone on to write.</summary>
    Inherited,

    /// <summary>A write was sent, and what it did is not known yet.</summary>
    InFlight,

    /// <summary>The host was read after a write. One that timed out can still land.</summary>
    Seen,
}
