using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Snapshots;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Scans;

namespace PathFleet.Audit.Scans;

internal sealed class ScanQuery(FleetDbContext db)
{
    /// <summary>Newest first.</summary>
    public Task<ListReply<ScanSummary>> ListAsync(Paging paging, CancellationToken cancellationToken) =>
        paging.ReadAsync(db.Scans.AsNoTracking().OrderByDescending(scan => scan.Id).Select(scan => ScanSummary.Of(scan)), cancellationToken);

    public async Task<ScanSummary> GetAsync(long id, CancellationToken cancellationToken) =>
        ScanSummary.Of(await db.Scans.AsNoTracking().SingleOrDefaultAsync(scan => scan.Id == id, cancellationToken) ?? throw Refusal.NotFound($"There is no scan {id}."));

    /// <param name="changed">Whether its PATH differed from its last snapshot's.</param>
    public async Task<ListReply<ScannedHost>> HostsAsync(long id, string? state, string? errorKind, bool? changed, Paging paging, CancellationToken cancellationToken)
    {
        await GetAsync(id, cancellationToken);
        var rows = db.ScanHosts.Where(row => row.ScanId == id);
        rows = EnumNames.ParseOptional<ScanHostState>(state, "state") is { } wanted ? rows.Where(row => row.State == wanted) : rows;
        rows = !string.IsNullOrEmpty(errorKind) && ItemName.Key(errorKind) is var kind ? rows.Where(row => row.State == ScanHostState.Failed && row.ErrorKind == kind) : rows;
        rows = changed is null ? rows : rows.Where(row => row.PathChanged == changed);
        var hosts =
            from row in rows
            join host in db.Hosts on row.HostId equals host.Id
            orderby host.Name
            select new ScannedHost(host.Name, row.State, row.PathChanged, HostError.Of(row.ErrorKind, row.ErrorMessage, row.ErrorRemedy), row.NodeId);
        return new(await hosts.Skip(paging.Skip()).Take(paging.Take()).ToListAsync(cancellationToken), await rows.CountAsync(cancellationToken));
    }

    /// <summary>The commonest first.</summary>
    public Task<List<FailureCount>> FailuresAsync(long id, CancellationToken cancellationToken) => db.ScanHosts
        .Where(row => row.ScanId == id && row.State == ScanHostState.Failed)
        .GroupBy(row => row.ErrorKind!)
        .OrderByDescending(kind => kind.Count())
        .Select(kind => new FailureCount(kind.Key, kind.Count()))
        .ToListAsync(cancellationToken);
}
