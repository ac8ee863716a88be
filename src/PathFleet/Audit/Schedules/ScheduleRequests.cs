using PathFleet.Inventory.Hosts;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Schedules;

/// <param name="Cron">Five fields as in crontab, or Quartz's six or seven, which start with seconds.</param>
/// <param name="TimeZone">Such as <c>Europe/Berlin</c>; by default the service's own.</param>
internal sealed record ScheduleRequest(
    string Name, string Cron, string? TimeZone = null, IReadOnlyList<string>? Hosts = null, IReadOnlyList<string>? Tags = null, bool? All = null, bool Enabled = true);

/// <param name="NextAt">Null when it is disabled or will never fire again.</param>
internal sealed record ScheduleView(
    string Name, string Cron, string TimeZone, IReadOnlyList<string> Hosts, IReadOnlyList<string> Tags, bool All, bool Enabled, DateTimeOffset? NextAt, long? LastScanId)
{
    public static ScheduleView Of(ScanSchedule row, DateTimeOffset now) => new(
        row.Name,
        row.Cron,
        row.TimeZone,
        row.Hosts,
        row.Tags,
        SelectionOf(row).All == true,
        row.Enabled,
        row.Enabled ? ScheduleTimes.Of(row)?.GetNextValidTimeAfter(now)?.ToUniversalTime() : null,
        row.LastScanId);

    public static HostSelection SelectionOf(ScanSchedule row) => row.Hosts.Count + row.Tags.Count == 0 ? new(All: true) : new(row.Hosts, row.Tags);
}
