using PathFleet.Remote.Writing;

namespace PathFleet.Changes.Running;

/// <summary>What to record, and to tell an operator, when a write sequence ends without writing the new value.</summary>
internal static class WriteEndings
{
    public static HostOutcome Of(WriteResult result, bool isRollback, WriteSequence sequence)
    {
        var before = $"The value from before is in {sequence.Backup}.";
        var damage = sequence.DamageBackup is null ? "" : $" What read back instead is kept in {sequence.DamageBackup}.";
        return result switch
        {
            WriteResult.AlreadyThere when isRollback => new(Ending.Done, "The host already held the old value, so nothing was written."),
            WriteResult.AlreadyThere =>
                new(Ending.Conflict, "The host already holds the planned value, from another change or under another name. Nothing was written."),
            WriteResult.Conflict when isRollback =>
                new(Ending.Conflict, "The value has been edited since this change, so it was left alone. An undo plan takes back only this change's edit."),
            WriteResult.Conflict => new(Ending.Conflict, "The value has changed since the dry run. Nothing was written."),
            WriteResult.EditedInstead => new(Ending.Conflict, $"The write was interrupted, and somebody has since edited the old value, which was left alone. {before}"),
            WriteResult.BackupFailed => new(Ending.Failed, "The backup did not read back as written, so the value was not touched."),
            WriteResult.Restored => new(Ending.Failed, $"The value did not read back as written. The host holds what it held before.{damage}"),
            WriteResult.RestoreFailed =>
                MayHaveLanded(Ending.Failed, $"The value did not read back as written, and could not be put back. Restore {sequence.Backup} on the host now."),
            WriteResult.Overwritten =>
                MayHaveLanded(Ending.Failed, $"Something else edited the value just after the write, and that edit was left alone. {before}"),
            WriteResult.Overtaken =>
                MayHaveLanded(Ending.Conflict, $"The write was interrupted and the value has been edited since, so it may hold this edit. {before}"),
            _ => throw new ArgumentOutOfRangeException(nameof(result)),
        };
    }

    private static HostOutcome MayHaveLanded(Ending ending, string reason) => new(ending, reason) { MayHaveLanded = true };
}
