using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Snapshots;
using PathFleet.Changes.Model;
using PathFleet.Platform.Files;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>Enters what became of hosts, with the snapshots of those that were written.</summary>
internal sealed class OutcomeRecorder(FleetDbContext db, SnapshotStore snapshots, ChangeSettings settings, TimeProvider time, ILogger<OutcomeRecorder> logger)
{
    public async Task RecordAsync(IReadOnlyList<(ChangeHost Row, HostOutcome Outcome)> ended, CancellationToken cancellationToken)
    {
        if (ended.Select(item => item.Outcome.Reading).OfType<VisitResult>().ToList() is [_, ..] readings)
        {
            await TakeSnapshotsAsync(readings, cancellationToken);
        }

        await AddEditsAsync([.. ended.Select(item => item.Outcome.Plan?.Edit).OfType<PlannedEdit>().DistinctBy(edit => edit.Hash)], cancellationToken);
        foreach (var (row, outcome) in ended)
        {
            if (row.Work == HostWork.Plan)
            {
                RecordPlan(row, outcome);
            }
            else
            {
                RecordWrite(row, row.Change!, outcome);
            }
        }
    }

    private static void RecordPlan(ChangeHost row, HostOutcome outcome)
    {
        if (outcome.Ending != Ending.Released)
        {
            (row.State, row.Reason, row.Work) = (outcome.Ending == Ending.Done ? ChangeHostState.Pending : StateOf(outcome.Ending), outcome.Reason.ToStorable(), HostWork.None);
            (row.Machine, row.EditHash, row.Group, row.ChangesCommands) = (outcome.Plan?.Machine, outcome.Plan?.Edit.Hash, outcome.Plan?.Group, outcome.Plan?.ChangesCommands ?? false);
        }
    }

    private static ChangeHostState StateOf(Ending ending) => ending switch
    {
        Ending.Unchanged => ChangeHostState.Unchanged,
        Ending.Refused => ChangeHostState.Refused,
        Ending.Unreachable => ChangeHostState.Unreachable,
        Ending.Conflict => ChangeHostState.Conflict,
        Ending.Skipped => ChangeHostState.Skipped,
        _ => ChangeHostState.Failed,
    };

    /// <summary>A host that was put back stays in the queue only if its turn can still come.</summary>
    private static HostOutcome AfterRelease(ChangeHost row, Change change, HostOutcome outcome) =>
        row.RetryAt is not null ? outcome with { Ending = Ending.Unreachable, Reason = "The connection was lost during the write, which did not land." }
        : row.Work == HostWork.Apply && change.IsWithdrawn ? outcome with { Ending = Ending.Skipped, Reason = "The change was stopped before this host's value was written." }
        : outcome;

    private void RecordWrite(ChangeHost row, Change change, HostOutcome outcome)
    {
        var (isRollback, wasInDoubt) = (row.Work == HostWork.Rollback, row.RetryAt is not null);
        outcome = outcome.Ending == Ending.Released ? AfterRelease(row, change, outcome) : outcome;
        (row.Backup, row.RollbackBackup) = isRollback ? (row.Backup, outcome.Backup) : (outcome.Backup, row.RollbackBackup);
        row.Intent = outcome.Ending == Ending.InDoubt ? row.Intent : null;
        row.RetryAt = outcome.Ending == Ending.InDoubt ? time.GetUtcNow() + settings.RecheckInterval : null;
        if (outcome.Ending == Ending.Released)
        {
            row.Work = isRollback && change.State != ChangeState.RollingBack ? HostWork.None : row.Work;
            return;
        }

        var isDone = outcome.Ending == Ending.Done;
        row.State = !isDone ? StateOf(outcome.Ending) : isRollback ? ChangeHostState.RolledBack : ChangeHostState.Applied;
        row.Reason = (isRollback && !isDone ? $"Not rolled back. {outcome.Reason}" : outcome.Reason).ToStorable();
        row.Written = isRollback ? !isDone : isDone || outcome.MayHaveLanded || outcome.Ending == Ending.InDoubt;
        row.Work = outcome.Ending == Ending.InDoubt ? row.Work : !isRollback && row.RollbackAsked && row.Written ? HostWork.Rollback : HostWork.None;
        if (outcome.Reading?.Write is { } write)
        {
            (row.WrittenAt, row.StaleServices) = (write.At, outcome.StaleServices is { } names ? string.Join('\n', names).ToStorable() : null);
        }

        if (!isRollback)
        {
            change.Failures = Math.Max(0, change.Failures + (row.State == ChangeHostState.Failed ? 1 : 0) - (wasInDoubt ? 1 : 0));
        }

        change.HasLateOutcome |= wasInDoubt && outcome.Ending != Ending.InDoubt;
    }

    /// <summary>A snapshot that can never be stored must not keep outcomes from being stored, which would stop every change on this node.</summary>
    private async Task TakeSnapshotsAsync(List<VisitResult> readings, CancellationToken cancellationToken)
    {
        const string Savepoint = "snapshots";
        await db.Database.CurrentTransaction!.CreateSavepointAsync(Savepoint, cancellationToken);
        try
        {
            await snapshots.RecordAsync(readings, cancellationToken);
        }
        catch (Exception exception) when (StorageFault.Describe(exception) is null)
        {
            logger.LogError(exception, "The snapshots of {Count} written hosts could not be stored. Scan them again", readings.Count);
            await db.Database.CurrentTransaction.RollbackToSavepointAsync(Savepoint, cancellationToken);
            db.ChangeTracker.Entries().Where(entry => entry.Entity is not (Change or ChangeHost)).ToList().ForEach(entry => entry.State = EntityState.Detached);
        }
    }

    private async Task AddEditsAsync(List<PlannedEdit> edits, CancellationToken cancellationToken)
    {
        if (edits.ConvertAll(edit => edit.Hash) is [_, ..] hashes)
        {
            var known = await db.PlannedEdits.Where(edit => EF.Parameter(hashes).Contains(edit.Hash)).Select(edit => edit.Hash).ToHashSetAsync(cancellationToken);
            db.PlannedEdits.AddRange(edits.Where(edit => !known.Contains(edit.Hash)));
        }
    }
}
