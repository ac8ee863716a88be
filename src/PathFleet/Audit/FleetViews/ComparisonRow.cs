using PathFleet.Core.History;
using PathFleet.Platform.Api;

namespace PathFleet.Audit.FleetViews;

/// <summary>A comparison as one table. An entry's two sides are its places, from 0.</summary>
internal sealed record ComparisonRow(string Part, string? Name, object? Left, object? Right)
{
    public static IReadOnlyList<CsvColumn<ComparisonRow>> Columns { get; } =
        [new("part", row => row.Part), new("name", row => row.Name), new("left", row => row.Left), new("right", row => row.Right)];

    public static IReadOnlyList<ComparisonRow> Of(Comparison comparison) =>
    [
        new("host", null, comparison.Left.Host, comparison.Right.Host),
        new("takenAt", null, comparison.Left.TakenAt, comparison.Right.TakenAt),
        new("type", null, comparison.Left.Type, comparison.Right.Type),
        .. comparison.Entries.Where(line => line.Kind != DiffKind.Kept).Select(line => new ComparisonRow("entry", line.Entry, line.OldIndex, line.NewIndex)),
        .. Rows("variable", comparison.Variables),
        .. Rows("folder", comparison.Folders),
        .. Rows("command", comparison.Commands),
        .. comparison.UnlistedFolders.Select(folder => new ComparisonRow("unlistedFolder", folder, null, null)),
    ];

    private static IEnumerable<ComparisonRow> Rows(string part, IEnumerable<Difference> differences) =>
        differences.Select(difference => new ComparisonRow(part, difference.Name, difference.Left, difference.Right));
}
