using System.Text.Json.Serialization;
using PathFleet.Audit.Snapshots;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Scans;

/// <param name="Done">Hosts that are finished, the failed ones too.</param>
/// <param name="Changed">Hosts whose PATH differed from their last snapshot's.</param>
/// <param name="Schedule">The name of the schedule that started it.</param>
internal sealed record ScanSummary(
    long Id, ScanState State, int Total, int Done, int Failed, int Changed, string Targets, string StartedBy, string? Schedule, DateTimeOffset StartedAt, DateTimeOffset? FinishedAt)
{
    public static ScanSummary Of(Scan scan) =>
        new(scan.Id, scan.State, scan.Total, scan.Done, scan.Failed, scan.Changed, scan.Targets, scan.StartedBy, scan.Schedule, scan.StartedAt, scan.FinishedAt);
}

/// <param name="Node">The id of the node that has it in hand, or that finished it.</param>
internal sealed record ScannedHost(
    string Name, ScanHostState State, bool PathChanged, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] HostError? Error, Guid? Node);

internal sealed record FailureCount(string Kind, int Hosts);
