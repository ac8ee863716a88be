namespace PathFleet.Core.Exports;

/// <summary>
/// Joins a value that PowerShell wrapped. It breaks at the full width or, in some languages, after a space, which it keeps.
/// Editors and consoles drop such spaces, and a short line without one cannot be joined with certainty.
/// </summary>
internal static class WrappedLines
{
    private static readonly int[] UsualWidths = [79, 80, 119, 120];

    /// <param name="lines">Whole lines, in each of which the value starts at <paramref name="column"/>.</param>
    /// <param name="widths">How many lines of the file have each length.</param>
    public static SavedField Join(string name, List<string> lines, int column, Dictionary<int, int> widths)
    {
        var text = string.Concat(lines.Select(line => line[Math.Min(column, line.Length)..]));
        var isWhole = lines.SkipLast(1).All(line => line.EndsWith(' ') ? line is not [.., ' ', ' '] : IsFull(line, widths));
        return new SavedField(name, text.TrimEnd(' '), isWhole);
    }

    public static Dictionary<int, int> Widths(string[] lines) => lines.CountBy(line => line.Length).ToDictionary();

    public static bool Continues(string line, int column) =>
        line.Length > column && column > 0 && line.AsSpan(0, column).IsWhiteSpace() && !string.IsNullOrWhiteSpace(line);

    private static bool IsFull(string line, Dictionary<int, int> widths) =>
        line.Length == widths.Keys.Max() && (widths[line.Length] > 1 || UsualWidths.Contains(line.Length));
}
