using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Queries;
using PathFleet.Storage;

namespace PathFleet.Audit.Reports;

/// <summary>How much of the chosen hosts a report can speak for: one that was never read is unknown, not clean.</summary>
/// <param name="Stale">Of those read, how many are known only as they were before a failed scan.</param>
internal sealed record Coverage(int Hosts, int Read, int Stale)
{
    public static async Task<Coverage> OfAsync(FleetDbContext db, ReportFilter filter, CancellationToken cancellationToken)
    {
        var read = await db.ReadHosts(filter.Tag, filter.Host, filter.Search)
            .GroupBy(_ => 1, (_, states) => new { All = states.Count(), Stale = states.Sum(state => state.IsStale ? 1 : 0) })
            .ToListAsync(cancellationToken);
        return new Coverage(await filter.Hosts(db).CountAsync(cancellationToken), read.Sum(count => count.All), read.Sum(count => count.Stale));
    }
}
