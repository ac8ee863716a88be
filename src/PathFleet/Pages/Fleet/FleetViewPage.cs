using PathFleet.Audit.Reports;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Reports;
using PathFleet.Pages.Shared;
using PathFleet.Storage;

namespace PathFleet.Pages.Fleet;

/// <summary>A view of the whole fleet, or of the hosts with one tag.</summary>
internal abstract class FleetViewPage : FleetPage
{
    public string? Tag => Request.Text("tag");

    public IReadOnlyList<TagSummary> Tags { get; private set; } = [];

    public Coverage Coverage { get; private set; } = null!;

    /// <summary>An address that keeps the tag.</summary>
    public string Link(string path, params (string Name, string? Value)[] parameters) => path + Queries.Of([("tag", Tag), .. parameters]);

    protected async Task LoadHostsAsync(CancellationToken cancellationToken)
    {
        var services = HttpContext.RequestServices;
        var tags = BesideAsync((HostInventory inventory) => inventory.ListTagsAsync(cancellationToken));
        Coverage = await Coverage.OfAsync(services.GetRequiredService<FleetDbContext>(), new ReportFilter(Tag), cancellationToken);
        Tags = await tags;
    }
}
