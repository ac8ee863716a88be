using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Scans;

/// <summary>The fleet's totals at one time: a point of the overview's chart.</summary>
[Index(nameof(At))]
public sealed class FleetTotal
{
    public long Id { get; init; }

    public required DateTimeOffset At { get; init; }

    public int Hosts { get; init; }

    public int FailedHosts { get; init; }

    /// <summary>Hosts that were read and have no error or warning.</summary>
    public int CleanHosts { get; init; }

    public int Errors { get; init; }

    public int Warnings { get; init; }

    public int Infos { get; init; }
}
