using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.FleetViews;
using PathFleet.Pages.Shared;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Fleet;

/// <summary>One side of the form.</summary>
/// <param name="IsAmbiguous">What was typed is part of several names, which are the suggestions.</param>
internal sealed record SideChoice(string Field, string? Host, long? Snapshot, IReadOnlyList<SnapshotChoice> Snapshots, IReadOnlyList<string> Suggestions, bool IsAmbiguous);

[NeedsRole(Role.Viewer)]
internal sealed class CompareModel(Comparisons comparisons) : FleetPage
{
    public IReadOnlyList<SideChoice> Sides { get; private set; } = [];

    /// <summary>Null until two things are named.</summary>
    public Comparison? Result { get; private set; }

    public async Task<IActionResult> OnGetAsync(string? left, long? leftSnapshot, string? right, long? rightSnapshot, CancellationToken cancellationToken)
    {
        Sides = [await ChooseAsync("left", left, leftSnapshot, cancellationToken), await ChooseAsync("right", right, rightSnapshot, cancellationToken)];
        return await AttemptAsync(async () =>
        {
            if (!Sides.Any(side => side.IsAmbiguous) && (left is not null || leftSnapshot is not null) && (right is not null || (leftSnapshot ?? rightSnapshot) is not null))
            {
                Result = await comparisons.CompareAsync(new ComparisonRequest(Sides[0].Host, leftSnapshot, Sides[1].Host, rightSnapshot), cancellationToken);
            }

            return Page();
        });
    }

    private async Task<SideChoice> ChooseAsync(string field, string? typed, long? snapshot, CancellationToken cancellationToken)
    {
        var names = await comparisons.HostsLikeAsync(typed, cancellationToken);
        var host = typed is not null && names is [var only] ? only : typed;
        return new SideChoice(field, host, snapshot, await comparisons.SnapshotsAsync(host, cancellationToken), names, typed is not null && names.Count > 1);
    }
}
