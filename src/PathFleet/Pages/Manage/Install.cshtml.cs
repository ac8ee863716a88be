using PathFleet.Access.Roles;
using PathFleet.Operations;
using PathFleet.Pages.Shared;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Manage;

[NeedsRole(Role.Admin)]
internal sealed class InstallModel(InstallStatus install) : FleetPage
{
    public SystemView Status { get; private set; } = null!;

    public async Task OnGetAsync(CancellationToken cancellationToken) => Status = await install.DescribeAsync(cancellationToken);
}
