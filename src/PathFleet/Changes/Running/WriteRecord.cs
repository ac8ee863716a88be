using PathFleet.Changes.Model;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>Enters in a host's row how its apply or rollback ended.</summary>
internal static class WriteRecord
{
    /// <param name="askAgainAt">For a host that is in doubt.</param>
    public static void Enter(ChangeHost row, HostOutcome outcome, DateTimeOffset askAgainAt)
    {
        var change = row.Change!;
        var wasInDoubt = row.RetryAt is not null;
        if (outcome.Ending == Ending.Released)
        {
            outcome = AfterRelease(row, outcome);
        }

        var isInDoubt = outcome.Ending == Ending.InDoubt;
        row.Intent = isInDoubt ? row.Intent : null;
        row.RetryAt = isInDoubt ? askAgainAt : null;
        change.HasLateOutcome |= wasInDoubt && !isInDoubt;
        if (outcome.Reading?.Write is { } write)
        {
            row.WrittenAt = write.At;
            row.HostStartedAt = outcome.Reading.Observed?.StartedAt?.ToUniversalTime();
            row.StaleServices = outcome.StaleServices is { } names ? string.Join('\n', names).ToStorable() : null;
        }

        if (row.Work == HostWork.Rollback)
        {
            EnterRollback(row, outcome);
        }
        else
        {
            EnterApply(row, outcome, wasInDoubt);
            JoinShutGate(row, askAgainAt);
        }
    }

    /// <summary>A host that was put back stays in the queue only if its turn can still come.</summary>
    private static HostOutcome AfterRelease(ChangeHost row, HostOutcome outcome)
    {
        if (row.RetryAt is not null)
        {
            return outcome with { Ending = Ending.Unreachable, Reason = "The connection was lost during the write, which did not land." };
        }

        return row.Work == HostWork.Apply && row.Change!.IsWithdrawn
            ? outcome with { Ending = Ending.Skipped, Reason = "The change was stopped before this host's value was written." }
            : outcome;
    }

    private static void EnterApply(ChangeHost row, HostOutcome outcome, bool wasInDoubt)
    {
        row.Backup = outcome.Backup;
        if (outcome.Ending == Ending.Released)
        {
            return;
        }

        row.State = outcome.Ending == Ending.Done ? ChangeHostState.Applied : outcome.StateUnlessDone;
        row.Reason = outcome.Reason.ToStorable();
        row.Written = outcome.Ending is Ending.Done or Ending.InDoubt || outcome.MayHaveLanded;
        if (outcome.Ending != Ending.InDoubt)
        {
            row.Work = row.RollbackAsked && row.Written ? HostWork.Rollback : HostWork.None;
        }

        // A host in doubt has been counted as failed already.
        var failures = row.Change!.Failures + (row.State == ChangeHostState.Failed ? 1 : 0) - (wasInDoubt ? 1 : 0);
        row.Change.Failures = Math.Max(0, failures);
    }

    /// <summary>A host that was in doubt may prove to be written only after its wave's gate has shut.</summary>
    private static void JoinShutGate(ChangeHost row, DateTimeOffset checkAt)
    {
        var change = row.Change!;
        if (row.State == ChangeHostState.Applied && change.IsGateShut && change.ReadRollout().Gate == RolloutGate.Restart)
        {
            row.CheckAt = checkAt;
        }
    }

    private static void EnterRollback(ChangeHost row, HostOutcome outcome)
    {
        row.RollbackBackup = outcome.Backup;
        if (outcome.Ending == Ending.Released)
        {
            row.Work = row.Change!.State == ChangeState.RollingBack ? HostWork.Rollback : HostWork.None;
            return;
        }

        var isDone = outcome.Ending == Ending.Done;
        row.State = isDone ? ChangeHostState.RolledBack : outcome.StateUnlessDone;
        row.Reason = (isDone ? outcome.Reason : $"Not rolled back. {outcome.Reason}").ToStorable();
        row.Written = !isDone;
        row.CheckAt = null;
        row.Work = outcome.Ending == Ending.InDoubt ? HostWork.Rollback : HostWork.None;
    }
}
