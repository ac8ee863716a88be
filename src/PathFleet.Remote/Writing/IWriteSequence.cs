namespace PathFleet.Remote.Writing;

/// <summary>
/// Checks, backs up, writes and reads back one host's part of a change. One instance lasts over every attempt: after a
/// <see cref="HostException"/>, connect again and, while <see cref="InDoubt"/>, call <see cref="SettleAsync"/> before anything else.
/// </summary>
public interface IWriteSequence
{
    /// <summary>True while a write may have reached the host and the host has not been read since.</summary>
    bool InDoubt { get; }

    /// <summary>The backup's name, once it has been seen to hold what is replaced.</summary>
    string? Backup { get; }

    /// <summary>Reads the host to learn what became of an interrupted write. Null when it did not land.</summary>
    Task<WriteResult?> SettleAsync(IHostSession session, CancellationToken cancellationToken);

    Task<WriteResult> RunAsync(IHostSession session, CancellationToken cancellationToken);
}
