using Microsoft.AspNetCore.Mvc;
using PathFleet.Access;
using PathFleet.Fleet;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Fleet;

/// <summary>One side of the form.</summary>
internal sealed record SideChoice(string Field, string? Host, long? Snapshot, IReadOnlyList<SnapshotChoice> Snapshots);

[NeedsRole(Role.Viewer)]
internal sealed class CompareModel(Comparisons comparisons) : FleetPage
{
    public IReadOnlyList<SideChoice> Sides { get; private set; } = [];

    /// <summary>Null until two different things are named.</summary>
    public Comparison? Result { get; private set; }

    public Task<IActionResult> OnGetAsync(string? left, long? leftSnapshot, string? right, long? rightSnapshot, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            if ((left is not null || leftSnapshot is not null) && (right is not null || (leftSnapshot ?? rightSnapshot) is not null))
            {
                Result = await comparisons.CompareAsync(new ComparisonRequest(left, leftSnapshot, right, rightSnapshot), cancellationToken);
                (left, right) = (Result.Left.Host, Result.Right.Host);
            }

            await OfferAsync(left, leftSnapshot, right, rightSnapshot, cancellationToken);
            return Page();
        },
        () => OfferAsync(left, leftSnapshot, right, rightSnapshot, cancellationToken));

    private async Task OfferAsync(string? left, long? leftSnapshot, string? right, long? rightSnapshot, CancellationToken cancellationToken) => Sides =
    [
        new("left", left, leftSnapshot, await comparisons.SnapshotsAsync(left, cancellationToken)),
        new("right", right, rightSnapshot, await comparisons.SnapshotsAsync(right, cancellationToken)),
    ];
}
