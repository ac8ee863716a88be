using PathFleet.Remote.Writing;
using PathFleet.Storage;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>Corrects a host's row to what the host showed after a restore of the database.</summary>
internal static class VerificationRecord
{
    /// <param name="askAgainAt">For a host that could not be read.</param>
    public static void Enter(ChangeHost row, HostOutcome outcome, DateTimeOffset askAgainAt)
    {
        if (outcome.Ending == Ending.Released)
        {
            return;
        }

        if (outcome.Trace is not { } trace)
        {
            EnterUnread(row, outcome, askAgainAt);
            return;
        }

        row.VerifyAt = null;
        if (trace.Presence == EditPresence.Absent)
        {
            EnterAbsent(row);
        }
        else
        {
            EnterPresent(row, trace);
        }
    }

    private static void EnterUnread(ChangeHost row, HostOutcome outcome, DateTimeOffset askAgainAt)
    {
        row.VerifyAt = outcome.Ending == Ending.Skipped ? null : askAgainAt;
        row.Reason = $"Not read since the database was restored, so what it holds is unknown. {outcome.Reason}".ToStorable();

        // A rollout or rollback does not wait for it.
        if ((row.Change!.State, row.Work) is (ChangeState.Applying, HostWork.Apply) or (ChangeState.RollingBack, HostWork.Rollback))
        {
            row.State = outcome.StateUnlessDone;
            row.Work = HostWork.None;
        }
    }

    private static void EnterAbsent(ChangeHost row)
    {
        var wasWritten = row.State == ChangeHostState.Applied || row.WrittenAt is not null;
        row.Written = false;
        row.RollbackAsked = false;
        row.Work = row.Work == HostWork.Rollback ? HostWork.None : row.Work;
        row.State = wasWritten ? ChangeHostState.RolledBack : row.State;
        row.Reason = row.State switch
        {
            ChangeHostState.Pending => null,
            ChangeHostState.RolledBack => "Read after the database was restored: it holds the old value again.",
            _ => "Read after the database was restored: it does not hold this edit.",
        };
    }

    private static void EnterPresent(ChangeHost row, EditTrace trace)
    {
        if (row.WrittenAt is null)
        {
            var isExact = trace.Presence == EditPresence.Present;
            row.State = isExact ? ChangeHostState.Applied : ChangeHostState.Conflict;
            row.Reason = isExact
                ? "Read after the database was restored: it was written after the backup was made."
                : "Read after the database was restored: it has this change's backup and a later value, so it may hold this edit.";
            row.Backup ??= trace.Backup;
            row.Change!.HasUnrecordedWrite = true;
        }
        else if (!row.RollbackAsked && row.State == ChangeHostState.Applied)
        {
            row.Reason = null;
        }

        row.Written = true;
        row.Work = row.RollbackAsked ? HostWork.Rollback : HostWork.None;
        row.Change!.HasLateOutcome |= row.RollbackAsked;
    }
}
