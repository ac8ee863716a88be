using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage.Scans;
using Quartz;

namespace PathFleet.Audit.Schedules;

internal static class ScheduleTimes
{
    private const int CrontabFields = 5;

    /// <summary>Null when this machine does not know the time zone, as can happen once a database has moved.</summary>
    public static CronExpression? Of(ScanSchedule row) => TimeZoneNames.Find(row.TimeZone) is null ? null : Parse(row.Cron, row.TimeZone);

    public static CronExpression Parse(string cron, string timeZone)
    {
        if (TimeZoneNames.Find(timeZone) is not { } zone)
        {
            throw Refusal.BadInput($"'{timeZone}' is not a time zone that this machine knows. Its own is {TimeZoneInfo.Local.Id}; UTC always works.");
        }

        var fields = cron.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        try
        {
            return CronExpression.Parse(string.Join(' ', fields), fields.Length == CrontabFields ? CronFormat.Unix : CronFormat.Quartz).WithTimeZone(zone);
        }
        catch (Exception exception) when (exception is FormatException or ArgumentException)
        {
            throw Refusal.BadInput($"'{cron}' is not a cron expression such as '0 2 * * *' (minute, hour, day, month, weekday). {exception.Message}");
        }
    }
}
