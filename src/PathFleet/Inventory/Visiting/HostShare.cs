using Microsoft.EntityFrameworkCore;
using PathFleet.Remote;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Visiting;

/// <param name="AreStranded">No running node may reach these hosts. They are taken only to be failed, so that their work ends.</param>
internal sealed record Claimable<TRow>(List<TRow> Rows, bool AreStranded);

/// <summary>
/// Which hosts this node visits, for scans and changes alike. A site has a node of its own because the others cannot reach it,
/// so they leave it alone while that node runs.
/// </summary>
/// <param name="siteTags">The tags of all running nodes.</param>
internal sealed class HostShare(FleetDbContext db, string? ownTag, string[] siteTags, bool takesStranded)
{
    public static HostException Stranded(FleetHost host) =>
        new(HostErrorKind.Unreachable, $"No running node serves {host.Name}.", "Start a node without a tag, or give the host a node's tag.");

    /// <summary>The first of the waiting rows that are this node's to claim. Call under the lock that guards their claims.</summary>
    public async Task<Claimable<TRow>> NextAsync<TRow>(IQueryable<TRow> waiting, int count, CancellationToken cancellationToken)
        where TRow : class, IHostWork
    {
        var mine = await Mine(waiting).Take(count).ToListAsync(cancellationToken);
        if (mine.Count > 0 || !takesStranded)
        {
            return new Claimable<TRow>(mine, AreStranded: false);
        }

        return new Claimable<TRow>(await OutsideSites(waiting).Take(count).ToListAsync(cancellationToken), AreStranded: true);
    }

    public IQueryable<FleetHost> Served(IQueryable<FleetHost> hosts) => ownTag is null
        ? hosts.Where(host => !host.Tags.Any(tag => siteTags.Contains(tag.Tag)))
        : hosts.Where(host => host.Tags.Any(tag => tag.Tag == ownTag));

    private IQueryable<TRow> Mine<TRow>(IQueryable<TRow> rows)
        where TRow : class, IHostWork =>
        ownTag is null ? OutsideSites(rows) : rows.Where(row => db.HostTags.Any(tag => tag.HostId == row.HostId && tag.Tag == ownTag));

    private IQueryable<TRow> OutsideSites<TRow>(IQueryable<TRow> rows)
        where TRow : class, IHostWork =>
        siteTags.Length == 0 ? rows : rows.Where(row => !db.HostTags.Any(tag => tag.HostId == row.HostId && siteTags.Contains(tag.Tag)));
}
