using PathFleet.Access.Roles;
using PathFleet.Audit.FleetViews;
using PathFleet.Core.History;
using PathFleet.Core.Paths;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Fleet;

[NeedsRole(Role.Viewer)]
internal sealed class PathsModel(IdenticalPaths paths) : FleetViewPage
{
    public ListReply<SharedPath> Paths { get; private set; } = null!;

    /// <summary>What the others are described against.</summary>
    public SharedPath? Commonest { get; private set; }

    /// <summary>The hosts of the one PATH that is looked at, if any.</summary>
    public ListReply<PathHost>? Hosts { get; private set; }

    public async Task OnGetAsync(string? hash, CancellationToken cancellationToken)
    {
        await LoadHostsAsync(cancellationToken);
        Paths = await paths.ListAsync(Tag, hash, hash is null ? Paging : new Paging(), cancellationToken);
        Commonest = (Paging.Skip() == 0 || hash is not null ? Paths : await paths.ListAsync(Tag, hash, new Paging(1), cancellationToken)).Items is [var first, ..] ? first : null;
        Hosts = hash is null ? null : await paths.Hosts(Tag, hash).PageAsync(Paging, cancellationToken);
    }

    public static IReadOnlyList<string> EntriesOf(SharedPath path) => PathText.Entries(path.Raw ?? "");

    public PathDiff FromCommonest(SharedPath path) => PathDiff.Between(ValueOf(Commonest!), ValueOf(path));

    private static StoredValue? ValueOf(SharedPath path) => path.Raw is null ? null : StoredValue.FromText(path.Raw);
}
