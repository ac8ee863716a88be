using PathFleet.Core.Fixes;
using PathFleet.Core.Securing;
using PathFleet.Remote;
using PathFleet.Remote.Writing;

namespace PathFleet.Changes.Running;

/// <summary>An edit of the permissions of folders and of what is in them.</summary>
internal sealed class ApprovedPermissions(PermissionPlan approved, bool isRollback) : ApprovedEdit(EditTarget.FolderPermissions)
{
    private readonly PermissionPlan _plan = isRollback ? approved.Reversed() : approved;

    public override IWriteSequence Sequence(IWriteGuard guard, string? intent, string? earlierBackup) =>
        new PermissionSequence(_plan, guard, intent, earlierBackup);

    // Its consequences follow from the descriptors, which the sequence compares.
    public override Task<string?> ObjectionAsync(IHostSession session, bool isUnattended, CancellationToken cancellationToken) =>
        Task.FromResult(isUnattended ? "A standing approval never covers permissions. Nothing was written." : null);

    public override HostOutcome OutcomeOf(WriteResult result, IWriteSequence sequence)
    {
        var account = ((PermissionSequence)sequence).Account;
        const string undo = "An undo plan takes back what has not been edited.";
        return result switch
        {
            WriteResult.Written => new(Ending.Done, account),
            WriteResult.AlreadyThere when isRollback =>
                new(Ending.Done, "The host already had the old permissions, so nothing was written."),
            WriteResult.AlreadyThere =>
                new(Ending.Conflict, "The host already has the planned permissions, from another change or under another name. Nothing was written."),
            WriteResult.Conflict when isRollback => new(Ending.Conflict, $"{account} Nothing was written. {undo}"),
            WriteResult.Conflict => new(Ending.Conflict, $"The host has changed since the dry run. {account} Nothing was written."),
            WriteResult.EditedInstead => new(Ending.Conflict, isRollback ? $"{account} {undo}" : account),
            WriteResult.BackupFailed => new(Ending.Failed, "The backup did not read back as written, so no permissions were touched."),
            WriteResult.Restored => new(Ending.Failed, account),
            WriteResult.RestoreFailed =>
                new(Ending.Failed, $"{account} The descriptors from before are in {sequence.Backup}.") { MayHaveLanded = true },
            _ => throw new ArgumentOutOfRangeException(nameof(result)),
        };
    }

    public override Task<bool> IsHeldAsync(IHostSession session, CancellationToken cancellationToken) =>
        PermissionSequence.IsHeldAsync(session, _plan, cancellationToken);

    public override Task<EditTrace> TraceAsync(IHostSession session, bool wasWritten, CancellationToken cancellationToken) =>
        PermissionSequence.TraceAsync(session, _plan, wasWritten, cancellationToken);
}
