using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Content;
using PathFleet.Audit.Queries;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.FleetViews;

/// <summary>The fleet grouped by the exact value of its PATH.</summary>
internal sealed class IdenticalPaths(FleetDbContext db, ObservationStore observations)
{
    /// <summary>The commonest first.</summary>
    /// <param name="hash">Only the one with this hash.</param>
    public async Task<ListReply<SharedPath>> ListAsync(string? tag, string? hash, Paging paging, CancellationToken cancellationToken)
    {
        var groups = await paging.ReadAsync(Grouped(hash is null ? db.ReadHosts(tag) : Holding(tag, hash)), cancellationToken);
        return new(await DescribeAsync(groups.Items, cancellationToken), groups.Total);
    }

    /// <summary>All of them, with only a page of values in memory at a time.</summary>
    public async IAsyncEnumerable<SharedPath> ReadAllAsync(string? tag, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        foreach (var groups in (await Grouped(db.ReadHosts(tag)).ToListAsync(cancellationToken)).Chunk(Paging.MaxLimit))
        {
            foreach (var path in await DescribeAsync(groups, cancellationToken))
            {
                yield return path;
            }
        }
    }

    public HostRows<PathHost> Hosts(string? tag, string hash)
    {
        var hosts = Holding(tag, hash).OrderBy(state => state.Host!.Name).Select(state => new PathHost(state.Host!.Name));
        return new HostRows<PathHost>((skip, take) => hosts.Skip(skip).Take(take).AsAsyncEnumerable(), Holding(tag, hash).CountAsync);
    }

    private static IQueryable<Group> Grouped(IQueryable<HostState> hosts) => hosts
        .GroupBy(state => state.PathHash, (key, same) => new { Hash = key!, Hosts = same.Count(), First = same.Min(state => state.HostId), Observation = same.Min(state => state.ObservationId)!.Value })
        .OrderByDescending(group => group.Hosts)
        .ThenBy(group => group.First)
        .Select(group => new Group(group.Hash, group.Hosts, group.First, group.Observation));

    private async Task<List<SharedPath>> DescribeAsync(IReadOnlyList<Group> groups, CancellationToken cancellationToken)
    {
        var ids = groups.Select(group => group.FirstHost).ToList();
        var names = await db.Hosts.Where(host => EF.Parameter(ids).Contains(host.Id)).ToDictionaryAsync(host => host.Id, host => host.Name, cancellationToken);
        var read = await observations.LoadPathsAsync(groups.Select(group => group.Observation), cancellationToken);
        return [.. groups.Select(group => new SharedPath(group.Hash, group.Hosts, names[group.FirstHost], read[group.Observation]?.Text, read[group.Observation]?.TypeName))];
    }

    private IQueryable<HostState> Holding(string? tag, string hash)
    {
        var key = hash.ToStorable();
        return db.ReadHosts(tag).Where(state => state.PathHash == key);
    }

    private sealed record Group(string Hash, int Hosts, long FirstHost, long Observation);
}
