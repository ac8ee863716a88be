using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Audit.Policies;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Reports;
using PathFleet.Pages.Shared;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Policies;

[NeedsRole(Role.Viewer)]
[BindProperties(SupportsGet = true)]
internal sealed class WaiversModel(Waivers waivers, HostInventory inventory, TimeProvider time) : FleetPage
{
    private const int UsualDays = 90;

    public bool Ended { get; set; }

    public string? Rule { get; set; }

    public string? Subject { get; set; }

    public string? Host { get; set; }

    public string? Tag { get; set; }

    public string? Owner { get; set; }

    public string? Reason { get; set; }

    /// <summary>Its last day, in UTC.</summary>
    public DateOnly? Until { get; set; }

    public ListReply<WaiverSummary> List { get; private set; } = null!;

    public IReadOnlyList<TagSummary> Tags { get; private set; } = [];

    /// <summary>The host whose waivers are listed: the one in the address, not one typed into the form.</summary>
    public string? ListedHost => Request.Text("host");

    public DateOnly Today => DateOnly.FromDateTime(time.GetUtcNow().UtcDateTime);

    public bool ExpiresSoon(WaiverSummary waiver) => waiver.ExpiresAt < time.GetUtcNow().AddDays(14);

    public async Task OnGetAsync(CancellationToken cancellationToken)
    {
        Owner ??= Actor.Name;
        Until ??= Today.AddDays(UsualDays);
        List = await waivers.ListAsync(Ended, ListedHost, Paging, cancellationToken);
        Tags = await inventory.ListTagsAsync(cancellationToken);
    }

    [NeedsRole(Role.Admin)]
    public Task<IActionResult> OnPostGrantAsync(CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var expiry = Until?.ToDateTime(new TimeOnly(23, 59, 59), DateTimeKind.Utc) ?? throw Refusal.BadInput("Give the waiver's last day.");
            await waivers.GrantAsync(Actor, new WaiverRequest(Rule ?? "", Owner ?? "", Reason ?? "", expiry, Subject, Host, Tag), cancellationToken);
            Notify("Waived. The findings that it covers leave the reports in a moment.");
            return RedirectToPage();
        },
        () => OnGetAsync(cancellationToken));

    [NeedsRole(Role.Admin)]
    public Task<IActionResult> OnPostRevokeAsync(long id, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            await waivers.RevokeAsync(Actor, id, cancellationToken);
            Notify("Revoked. Its findings come back in a moment.");
            return RedirectToPage();
        },
        () => OnGetAsync(cancellationToken));
}
