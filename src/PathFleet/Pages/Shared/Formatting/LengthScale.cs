using PathFleet.Core.Paths;

namespace PathFleet.Pages.Shared.Formatting;

/// <summary>An axis of PATH lengths on which Windows's limits stand evenly apart, so that short and long values can both be read.</summary>
internal static class LengthScale
{
    private const int BandsBetweenLimits = 4;

    private static readonly int[] Stops = [0, WindowsLimits.Setx, WindowsLimits.Dialog, WindowsLimits.Explorer, WindowsLimits.Cmd];

    public static IReadOnlyList<(int Length, string Breaks)> Limits { get; } = [.. Stops.Skip(1).Zip(["setx", "dialog", "Explorer", "cmd.exe"])];

    /// <summary>Bands of equal width on the axis, none of which crosses a limit. The last has no end.</summary>
    public static IReadOnlyList<(int From, int? To)> Bands { get; } = MakeBands();

    /// <summary>Where a length stands along the axis, as a percentage.</summary>
    public static string Position(int length)
    {
        var (index, (from, to)) = Bands.Index().Last(band => band.Item.From <= length);
        return ChartScale.Percent(index + ((length - from + 1.0) / ((to ?? WindowsLimits.Variable) - from + 1)), Bands.Count);
    }

    public static string Tone(int length) => length switch
    {
        > WindowsLimits.Explorer => "danger",
        > WindowsLimits.Dialog => "warning",
        > WindowsLimits.Setx => "info",
        _ => "ok",
    };

    private static List<(int, int?)> MakeBands()
    {
        var ends = Stops.Zip(Stops.Skip(1))
            .SelectMany(span => Enumerable.Range(1, BandsBetweenLimits).Select(step => span.First + ((span.Second - span.First) * step / BandsBetweenLimits)))
            .ToList();
        return [.. ends.Select(end => end + 1).Prepend(0).Zip(ends.Cast<int?>().Append(null))];
    }
}
