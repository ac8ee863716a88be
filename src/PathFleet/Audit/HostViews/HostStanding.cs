namespace PathFleet.Audit.HostViews;

/// <summary>Each host is in exactly one of these: the first that fits it.</summary>
internal enum HostStanding
{
    /// <summary>It has an open alarm.</summary>
    Alarmed,

    /// <summary>It was never read, its last scan failed, or it has been written to since.</summary>
    Unknown,

    Errors,

    Warnings,

    Clean,
}
