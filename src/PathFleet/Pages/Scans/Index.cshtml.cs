using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Scans;
using PathFleet.Audit.Schedules;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Scans;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(ScanQuery query, ScanControl control, ScheduleStore schedules, HostInventory inventory) : FleetPage
{
    public ListReply<ScanSummary> Scans { get; private set; } = null!;

    public IReadOnlyList<TagSummary> Tags { get; private set; } = [];

    public DateTimeOffset? NextAt { get; private set; }

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        Scans = await query.ListAsync(Paging, cancellationToken);
        Tags = await inventory.ListTagsAsync(cancellationToken);
        NextAt = (await schedules.ListAsync(cancellationToken)).Min(schedule => schedule.NextAt);
    }

    [NeedsRole(Role.Operator)]
    public Task<IActionResult> OnPostAsync(string? tag, CancellationToken cancellationToken) => AttemptAsync(
        async () => Redirect($"/scans/{(await control.StartAsync(Actor, tag is null ? new(All: true) : new(Tags: [tag]), cancellationToken)).Id}"),
        () => OnGetAsync(cancellationToken));
}
