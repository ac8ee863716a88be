using Microsoft.EntityFrameworkCore;
using PathFleet.Changes.Model;
using PathFleet.Platform.Jobs;
using PathFleet.Storage;

namespace PathFleet.Changes.Routines;

/// <summary>Announces, once, each standing approval that has lapsed or become void. Nothing waits for this: every use checks for itself.</summary>
internal sealed class ApprovalWatch(FleetDbContext db, ChangeTransitions transitions, RoutineNews news, TimeProvider time) : IWorker
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    public async Task WorkAsync(CancellationToken stopping)
    {
        var approved = db.Routines.AsNoTracking().Where(routine => routine.ApprovedDigest != null && routine.StopReason == null);
        foreach (var row in await approved.ToListAsync(stopping))
        {
            var routine = await LiveRoutine.OfAsync(db, row, stopping);
            if (routine.WhyVoid(time.GetUtcNow()) is not null)
            {
                await transitions.LockedAsync(() => AnnounceAsync(row.Name, stopping), stopping);
            }
        }
    }

    private async Task<bool> AnnounceAsync(string name, CancellationToken cancellationToken)
    {
        var routine = await LiveRoutine.FindAsync(db, name, cancellationToken);
        if (routine is not { Row.StopReason: null } || routine.WhyVoid(time.GetUtcNow()) is not { } reason)
        {
            return false;
        }

        routine.Row.StopReason = reason;
        await news.AnnounceStopAsync(routine, "approval-ended", reason, [], cancellationToken);
        return true;
    }
}
