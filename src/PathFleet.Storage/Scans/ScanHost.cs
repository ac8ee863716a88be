using Microsoft.EntityFrameworkCore;
using PathFleet.Storage.Hosts;

namespace PathFleet.Storage.Scans;

public enum ScanHostState
{
    Pending,
    Ok,
    Failed,

    /// <summary>The scan was cancelled, or the host removed, before its turn.</summary>
    Skipped,
}

/// <summary>One host's share of a scan. This row is all that an unchanged rescan stores, so it is kept narrow.</summary>
[PrimaryKey(nameof(ScanId), nameof(HostId))]
[Index(nameof(ScanId), nameof(State), nameof(HostId))]
public sealed class ScanHost : IHostWork
{
    public long ScanId { get; init; }

    public Scan? Scan { get; init; }

    public long HostId { get; init; }

    public ScanHostState State { get; set; }

    /// <summary>The node that has claimed it, or that finished it.</summary>
    public Guid? NodeId { get; set; }

    public bool PathChanged { get; set; }

    public string? ErrorKind { get; set; }

    public string? ErrorMessage { get; set; }

    public string? ErrorRemedy { get; set; }
}
