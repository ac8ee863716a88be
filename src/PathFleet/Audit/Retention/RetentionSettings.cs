using System.ComponentModel.DataAnnotations;

namespace PathFleet.Audit.Retention;

internal sealed class RetentionSettings
{
    public const string Section = "Retention";

    /// <summary>Days to keep each host's outcome in a finished scan. The scan's totals are kept for good.</summary>
    [Range(1, 36_500)]
    public int ScanDays { get; set; } = 30;

    /// <summary>Days to keep a snapshot in which something other than the machine PATH changed, such as a folder's files.</summary>
    [Range(1, 36_500)]
    public int SnapshotDays { get; set; } = 30;

    /// <summary>Days to keep a PATH after it was replaced, and an alarm or a finding after it was closed.</summary>
    [Range(1, 36_500)]
    public int HistoryDays { get; set; } = 730;
}
