using System.ComponentModel.DataAnnotations;

namespace PathFleet.Audit.Progress;

/// <summary>When the report goes out, in UTC. It covers the seven whole days before.</summary>
internal sealed class WeeklyReportSettings
{
    public const string Section = "WeeklyReport";

    [EnumDataType(typeof(DayOfWeek))]
    public DayOfWeek Day { get; set; } = DayOfWeek.Monday;

    [Range(0, 23)]
    public int Hour { get; set; } = 6;
}
