using System.Globalization;

namespace PathFleet.Pages.Shared.Formatting;

/// <summary>Says the usual crontab lines in words. It does not guess at the others.</summary>
internal static class CronWording
{
    private const int MostTimes = 4;

    /// <returns>Null for a form that it does not know.</returns>
    public static string? Of(string cron)
    {
        if (cron.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is not [var minute, var hour, var day, "*", var weekday]
            || Days(day, weekday) is not { } days)
        {
            return null;
        }

        if (Numbers(minute, 59) is [var past] && Numbers(hour, 23) is { Count: <= MostTimes } hours)
        {
            return $"At {Listed(hours.ConvertAll(each => $"{each:00}:{past:00}"))} {days}";
        }

        var repeats = Repeats(minute, hour);
        return repeats is null || (day, weekday) == ("*", "*") ? repeats : $"{repeats} {days}";
    }

    private static string? Repeats(string minute, string hour)
    {
        if (hour == "*" && Step(minute, 60) is { } minutes)
        {
            return minutes == 1 ? "Every minute" : $"Every {minutes} minutes";
        }

        if (Numbers(minute, 59) is not [var past] || Step(hour, 24) is not { } hours)
        {
            return null;
        }

        var every = hours == 1 ? "Every hour" : $"Every {hours} hours";
        return (past, hours) == (0, 1) ? every : $"{every} from 00:{past:00}";
    }

    private static string? Days(string day, string weekday) => (day, weekday) switch
    {
        ("*", "*") => "every day",
        (_, "*") => Numbers(day, 31) is [var only] ? $"on day {only} of each month" : null,
        ("*", _) => Weekdays(weekday),
        _ => null,
    };

    private static string? Weekdays(string field)
    {
        foreach (var name in Enum.GetValues<DayOfWeek>())
        {
            field = field.Replace($"{name}"[..3], $"{(int)name}", StringComparison.OrdinalIgnoreCase);
        }

        // Sunday is both 0 and 7.
        return Numbers(field, 7)?.Select(number => number == 0 ? 7 : number).Distinct().Order().ToList() switch
        {
            null => null,
            [1, 2, 3, 4, 5] => "on weekdays",
            { Count: 7 } => "every day",
            var days => $"on {Listed(days.ConvertAll(number => $"{(DayOfWeek)(number % 7)}s"))}",
        };
    }

    // A step that does not divide the hour or the day leaves one shorter gap, so "every" would be untrue.
    private static int? Step(string field, int whole) => field.Split('/') switch
    {
        ["*"] => 1,
        ["*", var text] when Number(text, whole - 1) is > 0 and var step && whole % step == 0 => step,
        _ => null,
    };

    private static List<int>? Numbers(string field, int most)
    {
        var numbers = new SortedSet<int>();
        foreach (var ends in field.Split(',').Select(range => range.Split('-')))
        {
            if (ends.Length > 2 || Number(ends[0], most) is not { } first || Number(ends[^1], most) is not { } last || last < first)
            {
                return null;
            }

            numbers.UnionWith(Enumerable.Range(first, last - first + 1));
        }

        return [.. numbers];
    }

    private static int? Number(string text, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= most ? number : null;

    private static string Listed(List<string> items) => items.Count == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";
}
