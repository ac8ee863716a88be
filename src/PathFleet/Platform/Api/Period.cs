using System.Globalization;

namespace PathFleet.Platform.Api;

/// <summary>The <c>from</c> and <c>to</c> of a query, each a day in UTC or a time. <see cref="End"/> is just outside it.</summary>
internal readonly record struct Period(DateTimeOffset Start, DateTimeOffset End)
{
    private const string Day = "yyyy-MM-dd";
    private const int LastYear = 9000;

    private static readonly string[] Times = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd HH:mm:ss"];

    /// <summary>An end that is not given is open. A day as <paramref name="to"/> is included whole.</summary>
    public static Period Of(string? from, string? to)
    {
        var start = Read(from, nameof(from), daysAdded: 0) ?? DateTimeOffset.UnixEpoch;
        var end = Read(to, nameof(to), daysAdded: 1) ?? new DateTimeOffset(LastYear + 2, 1, 1, 0, 0, 0, TimeSpan.Zero);
        return start < end ? new Period(start, end) : throw Refusal.BadInput("from must be before to.");
    }

    private static DateTimeOffset? Read(string? given, string name, int daysAdded)
    {
        if (string.IsNullOrWhiteSpace(given))
        {
            return null;
        }

        const DateTimeStyles InUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        var text = given.Trim();
        var isDay = DateTimeOffset.TryParseExact(text, Day, CultureInfo.InvariantCulture, InUtc, out var time);
        if ((isDay || DateTimeOffset.TryParseExact(text, Times, CultureInfo.InvariantCulture, InUtc, out time)) && time.Year <= LastYear)
        {
            return isDay ? time.AddDays(daysAdded) : time;
        }

        throw Refusal.BadInput(
            $"'{text}' is not a valid {name}. Give a day, as 2026-03-31, or a time, as 2026-03-31T14:00:00Z. In an address, + is %2B.");
    }
}
