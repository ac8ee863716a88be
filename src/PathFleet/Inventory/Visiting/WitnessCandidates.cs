using Microsoft.EntityFrameworkCore;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Inventory.Visiting;

/// <summary>Hosts that this node can reach, that let somebody log on when last visited, and that may use a credential.</summary>
internal sealed class WitnessCandidates(IDbContextFactory<FleetDbContext> databases, NodeCoverage coverage)
{
    // A credential that is chosen by scope may cover few of them.
    private const int Sampled = 200;

    /// <summary>In random order after the first, since neighbours tend to be off or stale together.</summary>
    public async Task<List<FleetHost>> FindAsync(long credentialId, CancellationToken cancellationToken)
    {
        await using var db = await databases.CreateDbContextAsync(cancellationToken);
        if (await db.Credentials.AsNoTracking().SingleOrDefaultAsync(row => row.Id == credentialId, cancellationToken) is not { } credential)
        {
            return [];
        }

        var share = coverage.ShareOf(db, await db.Nodes.AsNoTracking().ToListAsync(cancellationToken), TimeSpan.MaxValue);
        var scanned = db.HostStates.Where(state => state.Status == HostStatus.Ok).Select(state => state.HostId);
        var planned = db.ChangeHosts.Where(row => row.Machine != null).Select(row => row.HostId);
        var otherNames = await OtherNamesAsync(db, credential.RejectedBy, cancellationToken);
        var known = db.ActiveHosts.AsNoTracking()
            .Where(host => host.CredentialId == null || host.CredentialId == credentialId)
            .Where(host => !credential.RejectedBy.Contains(host.Name) && !otherNames.Contains(host.Id))
            .Where(host => host.Name == credential.AcceptedBy || scanned.Contains(host.Id) || planned.Contains(host.Id));
        return await share.Served(known)
            .OrderByDescending(host => host.Name == credential.AcceptedBy)
            .ThenBy(_ => EF.Functions.Random())
            .Take(Sampled)
            .ToListAsync(cancellationToken);
    }

    /// <summary>Hosts that dry runs found to be the same machines as these. A stale machine would only repeat itself.</summary>
    private static async Task<List<long>> OtherNamesAsync(FleetDbContext db, List<string> names, CancellationToken cancellationToken)
    {
        var identified = db.ChangeHosts.Where(row => row.Machine != null);
        var hosts = db.ActiveHosts.Where(host => names.Contains(host.Name)).Select(host => host.Id);
        var machines = await identified.Where(row => hosts.Contains(row.HostId)).Select(row => row.Machine).Distinct().ToListAsync(cancellationToken);
        return machines.Count == 0
            ? []
            : await identified.Where(row => machines.Contains(row.Machine)).Select(row => row.HostId).Distinct().ToListAsync(cancellationToken);
    }
}
