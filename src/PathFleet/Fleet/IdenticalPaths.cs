using Microsoft.EntityFrameworkCore;
using PathFleet.Api;
using PathFleet.Reports;
using PathFleet.Snapshots;
using PathFleet.Storage;

namespace PathFleet.Fleet;

/// <summary>The fleet grouped by the exact value of its PATH.</summary>
internal sealed class IdenticalPaths(FleetDbContext db, ObservationStore observations)
{
    /// <summary>The commonest first.</summary>
    /// <param name="hash">Only the one with this hash.</param>
    public async Task<ListReply<SharedPath>> ListAsync(string? tag, string? hash, Paging paging, CancellationToken cancellationToken)
    {
        var hosts = hash is null ? db.ReadHosts(tag) : Holding(tag, hash);
        var groups = await paging.ReadAsync(
            hosts.GroupBy(state => state.PathHash, (key, same) => new { Hash = key!, Hosts = same.Count(), First = same.Min(state => state.HostId), Observation = same.Min(state => state.ObservationId)!.Value })
                .OrderByDescending(group => group.Hosts)
                .ThenBy(group => group.First),
            cancellationToken);
        var ids = groups.Items.Select(group => group.First).ToList();
        var names = await db.Hosts.Where(host => EF.Parameter(ids).Contains(host.Id)).ToDictionaryAsync(host => host.Id, host => host.Name, cancellationToken);
        var read = await observations.LoadPathsAsync(groups.Items.Select(group => group.Observation), cancellationToken);
        return new(
            [.. groups.Items.Select(group => new SharedPath(group.Hash, group.Hosts, names[group.First], read[group.Observation]?.Text, read[group.Observation]?.TypeName))],
            groups.Total);
    }

    public HostRows<PathHost> Hosts(string? tag, string hash) => new(Holding(tag, hash), (name, _) => new PathHost(name));

    private IQueryable<Storage.Snapshots.HostState> Holding(string? tag, string hash)
    {
        var key = hash.ToStorable();
        return db.ReadHosts(tag).Where(state => state.PathHash == key);
    }
}
