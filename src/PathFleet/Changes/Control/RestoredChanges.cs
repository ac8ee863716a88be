using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Control;

/// <summary>A database restored from a backup knows nothing of what happened since: a change in flight then may since have been halted, finished or rolled back.</summary>
internal static class RestoredChanges
{
    private const string Note = "Halted because the database was restored from a backup. Hosts may have been written since the backup was made.";

    /// <summary>Halts every change in flight, so that no host is written until a person says so. Needs no running service. Gives how many there were.</summary>
    public static Task<int> HaltAllAsync(FleetDbContext db, TimeProvider time, CancellationToken cancellationToken) => db.WriteAsync(
        async () =>
        {
            var changes = await db.Changes.Where(change => change.State == ChangeState.Applying || change.State == ChangeState.RollingBack).ToListAsync(cancellationToken);
            foreach (var change in changes)
            {
                await db.StopRollbacksAsync(change.Id, cancellationToken);
                (change.State, change.Note) = (ChangeState.Halted, Note);
                new ActivityLog(db, time).Record(Actor.Service, "change.halted", $"{change.Id}", $"{change.Title}: {Note}");
            }

            await db.ChangeHosts.Where(row => row.Intent != null && row.Work == HostWork.Apply)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.RollbackAsked, false), cancellationToken);
            return changes.Count;
        },
        cancellationToken);
}
