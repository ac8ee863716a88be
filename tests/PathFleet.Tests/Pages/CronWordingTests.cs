using PathFleet.Pages.Shared.Formatting;

namespace PathFleet.Tests.Pages;

[Trait("Runs", "once")]
public sealed class CronWordingTests
{
    [Theory]
    [InlineData("0 2 * * *", "At 02:00 every day")]
    [InlineData(" 30  18,6 * * MON-FRI", "At 06:30 and 18:30 on weekdays")]
    [InlineData("5 0 * * 0,3,7", "At 00:05 on Wednesdays and Sundays")]
    [InlineData("0 3 15 * *", "At 03:00 on day 15 of each month")]
    [InlineData("0 */4 * * 1-5", "Every 4 hours from 00:00 on weekdays")]
    [InlineData("0 * * * *", "Every hour")]
    [InlineData("*/15 * * * *", "Every 15 minutes")]
    [InlineData("*/7 * * * *", null)]
    [InlineData("0 */5 * * *", null)]
    [InlineData("0 2 1 * 1", null)]
    [InlineData("0 2 * 6 *", null)]
    [InlineData("0 2 * * 5-1", null)]
    [InlineData("0 0 2 ? * 2", null)]
    public void A_cron_line_is_said_in_words_only_where_they_are_true(string cron, string? words) => Assert.Equal(words, CronWording.Of(cron));
}
