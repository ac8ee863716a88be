using PathFleet.Audit.Snapshots;
using PathFleet.Changes.Model;
using PathFleet.Core.Fixes;
using PathFleet.Remote;
using PathFleet.Remote.Writing;

namespace PathFleet.Changes.Running;

/// <summary>An edit of a PATH, of PATHEXT or of a variable.</summary>
internal sealed class ApprovedValue(EditTarget target, EditDetails plan, bool isRollback) : ApprovedEdit(target)
{
    private ValueEdit Edit => isRollback ? new(Target, plan.After, plan.Before) : new(Target, plan.Before, plan.After);

    public override PathEdit? MachinePath => Target.Scope == EditScope.MachinePath ? new PathEdit(Edit.Before, Edit.After) : null;

    public override IWriteSequence Sequence(IWriteGuard guard, string? intent, string? earlierBackup) =>
        new WriteSequence(Edit, guard, intent, earlierBackup);

    public override Task<string?> ObjectionAsync(IHostSession session, bool isUnattended, CancellationToken cancellationToken) =>
        ConsequenceCheck.ObjectionAsync(session, Edit, plan, isRollback, isUnattended, cancellationToken);

    public override HostOutcome OutcomeOf(WriteResult result, IWriteSequence sequence) =>
        result == WriteResult.Written ? new HostOutcome(Ending.Done) : WriteEndings.Of(result, isRollback, (WriteSequence)sequence);

    public override Task<bool> IsHeldAsync(IHostSession session, CancellationToken cancellationToken) =>
        Edit.IsHeldAsync(session, cancellationToken);

    public override Task<EditTrace> TraceAsync(IHostSession session, bool wasWritten, CancellationToken cancellationToken) =>
        EditTrace.ReadAsync(session, Edit, wasWritten, cancellationToken);
}
