using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Queries;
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

    /// <summary>Oldest first. Today's point is the present, since a change or a waiver moves it between scans.</summary>
    public async Task<List<FleetTotal>> ListAsync(int days, CancellationToken cancellationToken) =>
        await ListAsync(days, await CountAsync(time.GetUtcNow(), cancellationToken), cancellationToken);

    /// <param name="present">Today's point, for a caller that has counted already.</param>
    public async Task<List<FleetTotal>> ListAsync(int days, FleetTotal? present, CancellationToken cancellationToken)
    {
        if (days is < 1 or > MostDays)
        {
            throw Refusal.BadInput($"days must be from 1 to {MostDays}.");
        }

        var today = DayOf(time.GetUtcNow());
        var since = today.AddDays(1 - days);
        var past = await db.FleetTotals.AsNoTracking()
            .Where(total => total.At >= since && total.At < today)
            .OrderBy(total => total.At)
            .ToListAsync(cancellationToken);
        return present is null ? past : [.. past, present];
    }

    /// <summary>Stores the fleet's present totals as those of that time. Until a host has been scanned there are none.</summary>
    public async Task RecordAsync(DateTimeOffset at, CancellationToken cancellationToken)
    {
        FleetTotal[] totals = await CountAsync(at, cancellationToken) is { } counted ? [counted] : [];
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

    private async Task<FleetTotal?> CountAsync(DateTimeOffset at, CancellationToken cancellationToken)
    {
        var hosts = await db.ActiveHosts.CountAsync(cancellationToken);
        var alarmed = db.AlarmedHostIds();
        var totals = await db.HostStates.Where(state => state.Host!.RemovedAt == null).GroupBy(_ => 1).Select(states => new FleetTotal
        {
            At = at,
            Hosts = hosts,
            FailedHosts = states.Count(state => state.Status == HostStatus.Failed),
            CleanHosts = states.Count(state => state.Status == HostStatus.Ok && !state.IsStale
                && state.Errors == 0 && state.Warnings == 0 && !alarmed.Contains(state.HostId)),
            Errors = states.Sum(state => state.Errors),
            Warnings = states.Sum(state => state.Warnings),
            Infos = states.Sum(state => state.Infos),
        }).ToListAsync(cancellationToken);
        return totals.SingleOrDefault();
    }
}
