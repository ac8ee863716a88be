using System.Globalization;
using PathFleet.Changes.Model;

namespace PathFleet.Tests.Changes;

[Trait("Runs", "once")]
public sealed class MaintenanceWindowTests
{
    [Theory]
    [InlineData("22:00", "04:00", "2026-01-09 23:00", "2026-01-10 21:00")] // On Friday, it opens on Saturday.
    [InlineData("22:00", "04:00", "2026-01-10 21:00", "2026-01-10 21:00")]
    [InlineData("22:00", "04:00", "2026-01-11 02:59", "2026-01-11 02:59")] // Sunday morning belongs to Saturday's window.
    [InlineData("22:00", "04:00", "2026-01-11 03:00", "2026-01-17 21:00")]
    [InlineData("22:00", "04:00", "2026-03-29 02:00", "2026-04-04 20:00")] // The clocks went forward, and it is 04:00.
    [InlineData("22:00", "04:00", "2026-10-25 01:59", "2026-10-25 01:59")]
    [InlineData("0:00", "0:00", "2026-01-10 22:59", "2026-01-10 22:59")] // The whole day.
    public void A_window_on_Saturdays_in_Berlin_opens_when_expected(string start, string end, string now, string opening) =>
        Assert.Equal(Utc(opening), new MaintenanceWindow(start, end, [DayOfWeek.Saturday], "Europe/Berlin").FirstOpening(Utc(now)));

    [Fact]
    public void A_zone_is_known_by_its_Windows_name_too() =>
        Assert.Equal(Utc("2026-07-01 20:00"), new MaintenanceWindow("22:00", "04:00", TimeZone: "W. Europe Standard Time").FirstOpening(Utc("2026-07-01 12:00")));

    [Fact]
    public void A_window_stays_shut_where_its_zone_is_not_known() =>
        Assert.Equal(DateTimeOffset.MaxValue, new MaintenanceWindow("0:00", "0:00", TimeZone: "Mars/Olympus").FirstOpening(Utc("2026-07-01 12:00")));

    private static DateTimeOffset Utc(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);
}
