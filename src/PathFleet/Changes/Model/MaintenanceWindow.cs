using System.Globalization;
using PathFleet.Platform.Jobs;
using Quartz;

namespace PathFleet.Changes.Model;

/// <summary>The hours in which hosts may be started. An end that is not after the start falls on the next day.</summary>
/// <param name="Start">As in <c>22:00</c>.</param>
/// <param name="Days">The days on which it opens; every day when there are none.</param>
/// <param name="TimeZone">As in <c>Europe/Berlin</c>; UTC when there is none.</param>
internal sealed record MaintenanceWindow(string Start, string End, IReadOnlyList<DayOfWeek>? Days = null, string? TimeZone = null)
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    public string? Fault() =>
        Time(Start) is null || Time(End) is null ? "window needs a start and an end such as 22:00"
        : Zone() is null ? $"window.timeZone '{TimeZone}' is not known on this machine"
        : null;

    /// <summary><paramref name="from"/> itself while the window is open. It never opens on a node that does not know its time zone.</summary>
    public DateTimeOffset FirstOpening(DateTimeOffset from)
    {
        if (Zone() is not { } zone)
        {
            return DateTimeOffset.MaxValue;
        }

        var (start, end) = (Time(Start)!.Value, Time(End)!.Value);
        var days = Days is { Count: > 0 } ? string.Join(',', Days.Distinct().Select(day => (int)day + 1)) : "*";
        var (opens, closes) = (Cron(start, days, zone), Cron(end, "*", zone));
        var length = start == end ? Day : end - start;
        for (var opening = Next(opens, from - Day); ; opening = Next(opens, opening))
        {
            // When the clocks change, the wall clock and the length disagree, and the earlier end counts.
            if (from < Next(closes, opening) && from < opening + length)
            {
                return opening > from ? opening : from;
            }
        }
    }

    public string Describe() => $"from {Start} to {End} {TimeZone ?? "UTC"}{(Days is { Count: > 0 } ? $" on {string.Join(", ", Days)}" : "")}";

    private static TimeOnly? Time(string text) => TimeOnly.TryParseExact(text, "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time) ? time : null;

    private static CronExpression Cron(TimeOnly time, string days, TimeZoneInfo zone) => new($"0 {time.Minute} {time.Hour} ? * {days}", zone);

    private static DateTimeOffset Next(CronExpression cron, DateTimeOffset after) => cron.GetNextValidTimeAfter(after)!.Value.ToUniversalTime();

    private TimeZoneInfo? Zone() => TimeZone is null ? TimeZoneInfo.Utc : TimeZoneNames.Find(TimeZone);
}
