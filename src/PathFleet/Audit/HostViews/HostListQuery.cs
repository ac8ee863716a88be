using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.HostViews;

/// <summary>The host list.</summary>
internal sealed class HostListQuery(FleetDbContext db)
{
    private enum SortKey
    {
        Name,
        Status,
        Length,
        Entries,
        Findings,
        Scanned,
    }

    public Task<ListReply<HostSummary>> ListAsync(HostFilter filter, Paging paging, CancellationToken cancellationToken) => ListAsync(filter, null, paging, cancellationToken);

    /// <param name="hostIds">Only among these.</param>
    public async Task<ListReply<HostSummary>> ListAsync(HostFilter filter, IQueryable<long>? hostIds, Paging paging, CancellationToken cancellationToken)
    {
        // Sorting whole rows takes several times as long as sorting ids and then fetching one page.
        var page = await paging.ReadAsync(Sorted(Matching(filter, hostIds), filter.Sort).Select(row => row.Host.Id), cancellationToken);
        return new(await SummariesAsync([.. page.Items], cancellationToken), page.Total);
    }

    /// <summary>Every match, in order. A bad filter is refused here, before a reply has begun.</summary>
    public async Task<IAsyncEnumerable<HostSummary>> AllAsync(HostFilter filter, CancellationToken cancellationToken)
    {
        var ids = await Sorted(Matching(filter, null), filter.Sort).Select(row => row.Host.Id).ToListAsync(cancellationToken);
        return ReadAsync();

        async IAsyncEnumerable<HostSummary> ReadAsync()
        {
            foreach (var some in ids.Chunk(Paging.MaxLimit))
            {
                foreach (var host in await SummariesAsync(some, cancellationToken))
                {
                    yield return host;
                }
            }
        }
    }

    /// <param name="hostIds">Only among these.</param>
    public IQueryable<string> Names(HostFilter filter, IQueryable<long>? hostIds = null) => Matching(filter, hostIds).Select(row => row.Host.Name);

    private static IOrderedQueryable<HostRow> Sorted(IQueryable<HostRow> rows, string? sort)
    {
        var descending = sort?.StartsWith('-') == true;
        return EnumNames.ParseOptional<SortKey>(descending ? sort![1..] : sort, "sort") switch
        {
            SortKey.Status => By(row => row.State == null || row.State.Status == HostStatus.New ? 1 : row.State.Status == HostStatus.Failed ? 0 : 2),
            SortKey.Length => By(row => row.State!.ExpandedLength ?? -1),
            SortKey.Entries => By(row => row.State!.EntryCount ?? -1),
            SortKey.Findings => By(row => row.State == null ? -1 : (row.State.Errors * 100_000_000L) + (row.State.Warnings * 10_000L) + row.State.Infos),
            SortKey.Scanned => By(row => row.State!.ScannedAt ?? DateTimeOffset.UnixEpoch),
            _ => descending ? rows.OrderByDescending(row => row.Host.Name) : rows.OrderBy(row => row.Host.Name),
        };

        IOrderedQueryable<HostRow> By<T>(Expression<Func<HostRow, T>> key) => (descending ? rows.OrderByDescending(key) : rows.OrderBy(key)).ThenBy(row => row.Host.Name);
    }

    private async Task<List<HostSummary>> SummariesAsync(long[] ids, CancellationToken cancellationToken)
    {
        var hosts = await db.Hosts.AsNoTracking().Include(host => host.Tags).Where(host => EF.Parameter(ids).Contains(host.Id)).ToDictionaryAsync(host => host.Id, cancellationToken);
        var states = await db.HostStates.AsNoTracking().Where(state => EF.Parameter(ids).Contains(state.HostId)).ToDictionaryAsync(state => state.HostId, cancellationToken);
        return [.. ids.Select(id => HostSummary.Of(hosts[id], states.GetValueOrDefault(id) ?? new HostState()))];
    }

    private IQueryable<HostRow> Matching(HostFilter filter, IQueryable<long>? hostIds)
    {
        var hosts = hostIds is null ? db.ActiveHosts : db.ActiveHosts.Where(host => hostIds.Contains(host.Id));
        var rows = hosts.LeftJoin(db.HostStates, host => host.Id, state => state.HostId, (host, state) => new HostRow { Host = host, State = state });
        return HostListPredicates.Of(filter, db).Aggregate(rows, (matching, condition) => matching.Where(condition));
    }
}
