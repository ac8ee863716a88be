using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.Scans;

namespace PathFleet.Changes.Routines;

/// <summary>
/// Runs what waits for a scan to end. Every node looks, and the mark on the scan is set in the transaction that stores the drafts,
/// so one node's work counts and a crash loses none.
/// </summary>
internal sealed class AfterScans(
    FleetDbContext db, ChangeTransitions transitions, RoutineWork work, RoutineDrafts drafts, LateFollowUps followUps, Workers workers) : IWorker
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    public async Task WorkAsync(CancellationToken stopping)
    {
        var ended = await db.Scans.Where(scan => scan.State == ScanState.Completed && !scan.IsFollowedUp).Select(scan => scan.Id).ToArrayAsync(stopping);

        // A dry run that was replaced each time before it ended would never lead anywhere.
        if (ended.Length == 0 || await db.Changes.AnyAsync(change => change.State == ChangeState.Planning && change.Routine != null, stopping))
        {
            return;
        }

        // The slow part holds no lock. It only chooses hosts, which the dry run then reads afresh.
        var found = new List<FoundWork>();
        foreach (var row in await db.Routines.AsNoTracking().OrderBy(routine => routine.Name).ToListAsync(stopping))
        {
            found.Add(await work.FindAsync(await LiveRoutine.OfAsync(db, row, stopping), ended, stopping));
        }

        if (await transitions.LockedAsync(() => StoreAsync(ended, found, stopping), stopping))
        {
            await workers.WakeAsync(ChangeTransitions.Worker);
        }
    }

    private async Task<bool> StoreAsync(long[] ended, List<FoundWork> found, CancellationToken cancellationToken)
    {
        var open = db.Scans.Where(scan => EF.Parameter(ended).Contains(scan.Id) && !scan.IsFollowedUp);
        if (await open.CountAsync(cancellationToken) < ended.Length)
        {
            return false;
        }

        await open.ExecuteUpdateAsync(set => set.SetProperty(scan => scan.IsFollowedUp, true), cancellationToken);
        foreach (var run in found.Where(run => run.Read.Count > 0))
        {
            await drafts.DraftAsync(run, cancellationToken);
        }

        await followUps.HastenAsync(ended, cancellationToken);
        await followUps.DraftAsync(ended, cancellationToken);
        return true;
    }
}
