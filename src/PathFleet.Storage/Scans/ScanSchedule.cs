using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Scans;

[Index(nameof(Name), IsUnique = true)]
public sealed class ScanSchedule
{
    public long Id { get; init; }

    public required string Name { get; set; }

    /// <summary>As it was typed: five fields, or Quartz's six or seven.</summary>
    public required string Cron { get; set; }

    public required string TimeZone { get; set; }

    /// <summary>With no hosts and no tags, every host is scanned.</summary>
    public List<string> Hosts { get; set; } = [];

    public List<string> Tags { get; set; } = [];

    public bool Enabled { get; set; }

    /// <summary>Firings up to this time have been dealt with, or were due before the schedule was last edited.</summary>
    public DateTimeOffset HandledUntil { get; set; }

    public long? LastScanId { get; set; }
}
