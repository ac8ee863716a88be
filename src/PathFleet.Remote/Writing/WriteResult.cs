namespace PathFleet.Remote.Writing;

public enum WriteResult
{
    /// <summary>The host holds the new value, and the old one in a verified backup.</summary>
    Written,

    /// <summary>The guard stopped the sequence.</summary>
    Stopped,

    /// <summary>The value is not the one expected; nothing was written to it.</summary>
    Conflict,

    /// <summary>Something else had already stored the new value; nothing was written to it.</summary>
    AlreadyThere,

    /// <summary>The backup did not read back as written; nothing was written to the value.</summary>
    BackupFailed,

    /// <summary>The value did not read back as written, and the host holds the old one.</summary>
    Restored,

    /// <summary>The value did not read back as written, and neither did the old one.</summary>
    RestoreFailed,

    /// <summary>The write was accepted, but what read back looks like somebody's edit and was left alone.</summary>
    Overwritten,

    /// <summary>The write was interrupted and the value has been edited since, so whether it landed first cannot be known.</summary>
    Overtaken,

    /// <summary>The write was interrupted, and the host holds somebody's edit of the old value, which was left alone.</summary>
    EditedInstead,
}
