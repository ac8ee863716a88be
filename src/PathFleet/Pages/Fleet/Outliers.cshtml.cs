using PathFleet.Access.Roles;
using PathFleet.Audit.FleetViews;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Fleet;

[NeedsRole(Role.Viewer)]
internal sealed class OutliersModel(OutlierView view, IdenticalPaths paths) : FleetViewPage
{
    public int Percent { get; private set; }

    public ListReply<Outlier> Outliers { get; private set; } = null!;

    /// <summary>A host with the commonest PATH.</summary>
    public string? Typical { get; private set; }

    public async Task OnGetAsync(int? percent, CancellationToken cancellationToken)
    {
        await LoadHostsAsync(cancellationToken);
        Percent = percent ?? OutlierView.UsualPercent;
        if (Tag is not null)
        {
            Outliers = Paging.Slice(await view.ListAsync(Tag, Percent, cancellationToken));
            Typical = (await paths.ListAsync(Tag, hash: null, new Paging(1), cancellationToken)).Items is [var commonest] ? commonest.Example : null;
        }
    }
}
