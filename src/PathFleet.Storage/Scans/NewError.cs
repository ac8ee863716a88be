namespace PathFleet.Storage.Scans;

/// <summary>An error that a running scan has found on a host that did not have it. It is kept until the scan ends and reports them all.</summary>
public sealed class NewError
{
    public long Id { get; init; }

    public required long ScanId { get; init; }

    public Scan? Scan { get; init; }

    public required long HostId { get; init; }

    public required string Rule { get; init; }

    public required string Message { get; init; }
}
