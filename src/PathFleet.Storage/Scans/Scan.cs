using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Scans;

public enum ScanState
{
    Running,
    Completed,
    Cancelled,
}

[Index(nameof(State))]
public sealed class Scan
{
    public long Id { get; init; }

    public ScanState State { get; set; }

    /// <summary>What was selected, in words.</summary>
    public required string Targets { get; init; }

    /// <summary>It takes nothing over from earlier scans.</summary>
    public bool IsFull { get; init; }

    public required string StartedBy { get; init; }

    /// <summary>The name of the schedule that started it.</summary>
    public string? Schedule { get; init; }

    public required DateTimeOffset StartedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; set; }

    /// <summary>Routines and catch-up have acted on what it read.</summary>
    public bool IsFollowedUp { get; set; }

    public int Total { get; set; }

    /// <summary>Hosts that are finished, the failed ones too.</summary>
    public int Done { get; set; }

    public int Failed { get; set; }

    /// <summary>Hosts whose PATH differed from their last snapshot's.</summary>
    public int Changed { get; set; }
}
