using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Api;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Scans;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Audit.History;

/// <summary>The fleet's findings over time: one point for each day in UTC, which is the last taken on that day.</summary>
internal sealed class FleetTotals(FleetDbContext db, TimeProvider time) : IWorker
{
    private const int MostDays = 3660;

    public Task WorkAsync(CancellationToken stopping) => RecordAsync(time.GetUtcNow(), stopping);

    /// <summary>Oldest first.</summary>
    public Task<List<FleetTotal>> ListAsync(int days, CancellationToken cancellationToken)
    {
        var since = days is >= 1 and <= MostDays ? DayOf(time.GetUtcNow()).AddDays(1 - days) : throw Refusal.BadInput($"days must be from 1 to {MostDays}.");
        return db.FleetTotals.AsNoTracking().Where(total => total.At >= since).OrderBy(total => total.At).ToListAsync(cancellationToken);
    }

    /// <summary>Stores the fleet's present totals as those of that time. Until a host has been scanned there are none.</summary>
    public async Task RecordAsync(DateTimeOffset at, CancellationToken cancellationToken)
    {
        var hosts = await db.ActiveHosts.CountAsync(cancellationToken);
        var totals = await db.HostStates.Where(state => state.Host!.RemovedAt == null).GroupBy(_ => 1).Select(states => new FleetTotal
        {
            At = at,
            Hosts = hosts,
            FailedHosts = states.Count(state => state.Status == HostStatus.Failed),
            CleanHosts = states.Count(state => state.AuditId != null && state.Errors == 0 && state.Warnings == 0),
            Errors = states.Sum(state => state.Errors),
            Warnings = states.Sum(state => state.Warnings),
            Infos = states.Sum(state => state.Infos),
        }).ToListAsync(cancellationToken);
        var (day, next) = (DayOf(at), DayOf(at).AddDays(1));
        await db.WriteAsync(
            async () =>
            {
                await db.LockAsync(nameof(FleetTotals), cancellationToken);
                await db.FleetTotals.Where(total => total.At >= day && total.At < next).ExecuteDeleteAsync(cancellationToken);
                await db.InsertRowsAsync(totals, cancellationToken);
            },
            cancellationToken);
    }

    private static DateTimeOffset DayOf(DateTimeOffset at) => new(at.UtcDateTime.Date, TimeSpan.Zero);
}
