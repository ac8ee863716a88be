namespace PathFleet.Pages.Shared.Formatting;

/// <summary>Charts are SVG laid out in percentages, so that they fit any width and their text keeps its size.</summary>
internal static class ChartScale
{
    /// <summary>The spaces between an axis's grid lines.</summary>
    public const int Steps = 4;

    private static readonly double[] RoundSteps = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

    public static string Percent(double part, double whole) =>
        FormattableString.Invariant($"{(whole <= 0 ? 0 : Math.Clamp(100 * part / whole, 0, 100)):0.##}%");

    /// <summary>The top of an axis that holds this value and has a round number at each grid line.</summary>
    public static long Ceiling(int value)
    {
        var least = Math.Max((double)value / Steps, 1);
        var unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return Steps * (long)RoundSteps.Select(step => step * unit).First(step => step >= least && double.IsInteger(step));
    }
}
