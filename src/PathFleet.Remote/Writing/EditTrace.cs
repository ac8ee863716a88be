namespace PathFleet.Remote.Writing;

public enum EditPresence
{
    /// <summary>The host holds the old value, or something that this edit had no part in.</summary>
    Absent,

    /// <summary>The host holds the new value.</summary>
    Present,

    /// <summary>The value is neither, and may have been made from the new one.</summary>
    Overtaken,
}

/// <summary>What a host shows of an edit whose record has been lost.</summary>
/// <param name="Backup">The backup that holds the old value; null when there is none.</param>
public sealed record EditTrace(EditPresence Presence, string? Backup)
{
    /// <summary>Only reads.</summary>
    /// <param name="wasWritten">The edit is known to have reached the host once, so it needs no backup as proof.</param>
    public static async Task<EditTrace> ReadAsync(IHostSession session, ValueEdit edit, bool wasWritten, CancellationToken cancellationToken)
    {
        var found = await new TargetValue(session, edit.Target).ReadAsync(cancellationToken);
        var backups = await new BackupKey(session, edit.Target).ListAsync(cancellationToken);
        var backup = backups.FirstOrDefault(backup => backup.Holds(edit.Before))?.Name;

        // The value is written only after its backup, but a rival change of the same old value leaves the same backup.
        var showsNothing = backup is null || edit.IsNearerToBefore(found);
        if (found == edit.Before || (showsNothing && !wasWritten))
        {
            return new EditTrace(EditPresence.Absent, backup);
        }

        return new EditTrace(found == edit.After ? EditPresence.Present : EditPresence.Overtaken, backup);
    }
}
