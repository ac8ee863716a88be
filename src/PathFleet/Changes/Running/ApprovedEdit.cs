using PathFleet.Audit.Snapshots;
using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Remote;
using PathFleet.Remote.Writing;
using PathFleet.Storage.Changes;

namespace PathFleet.Changes.Running;

/// <summary>One host's part of a plan, with all that differs between the kinds of thing that a change can edit.</summary>
internal abstract class ApprovedEdit(EditTarget target)
{
    public EditTarget Target => target;

    /// <summary>Null unless it edits the machine PATH.</summary>
    public virtual PathEdit? MachinePath => null;

    /// <param name="isRollback">Turns it round.</param>
    public static ApprovedEdit Of(Change change, ChangeHost row, bool isRollback)
    {
        var plan = EditDetails.From(row.Edit!);
        return plan.Permissions is { } permissions
            ? new ApprovedPermissions(permissions.Plan, isRollback)
            : new ApprovedValue(change.Target(), plan, isRollback);
    }

    /// <param name="intent">The backup named by an intent that an earlier run recorded and never settled.</param>
    /// <param name="earlierBackup">A backup that an earlier run made, to be used again.</param>
    public abstract IWriteSequence Sequence(IWriteGuard guard, string? intent, string? earlierBackup);

    /// <summary>Why it no longer has the consequences that were approved; null when the write may go ahead.</summary>
    public abstract Task<string?> ObjectionAsync(IHostSession session, bool isUnattended, CancellationToken cancellationToken);

    /// <summary>What to record, and to tell an operator, when its sequence has ended in this way.</summary>
    public abstract HostOutcome OutcomeOf(WriteResult result, IWriteSequence sequence);

    public abstract Task<bool> IsHeldAsync(IHostSession session, CancellationToken cancellationToken);

    public abstract Task<EditTrace> TraceAsync(IHostSession session, bool wasWritten, CancellationToken cancellationToken);
}
