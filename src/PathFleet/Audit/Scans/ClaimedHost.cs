using PathFleet.Audit.Content;
using PathFleet.Audit.Snapshots;
using PathFleet.Storage.Hosts;

namespace PathFleet.Audit.Scans;

/// <param name="Version">Of the host's state when it was claimed.</param>
/// <param name="Known">From its last snapshot.</param>
/// <param name="IsStranded">No running node may reach it, so it is failed without being dialled.</param>
internal sealed record ClaimedHost(long ScanId, FleetHost Host, long Version, KnownContent? Known, bool IsStranded);

/// <param name="Reading">Null for a host that was removed before its turn.</param>
internal sealed record ScanResult(long ScanId, long HostId, VisitResult? Reading);
