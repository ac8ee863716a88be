using PathFleet.Core.Paths;

namespace PathFleet.Remote.Writing;

/// <summary>
/// Backs up, writes and verifies one value, on any transport. One instance lasts over every attempt at that write: after a
/// <see cref="HostException"/>, connect again and, while <see cref="InDoubt"/>, call <see cref="SettleAsync"/> before anything else.
/// </summary>
/// <param name="intent">The backup named by an intent that an earlier run recorded and never settled.</param>
/// <param name="earlierBackup">A backup that an earlier run made for this edit, to be used again.</param>
public sealed class WriteSequence(ValueEdit edit, IWriteGuard guard, string? intent = null, string? earlierBackup = null)
{
    private const int Tries = 3;

    private string? _backupName = intent ?? earlierBackup;
    private bool _mayHaveSent;
    private bool _sawDamage;

    /// <summary>True while a write may have reached the value and the host has not been read since.</summary>
    public bool InDoubt { get; private set; } = intent is not null;

    /// <summary>The backup's name, once it has been seen to hold the old value.</summary>
    public string? Backup { get; private set; } = earlierBackup;

    /// <summary>Reads the host to learn what became of an interrupted write. Null when it did not land.</summary>
    public async Task<WriteResult?> SettleAsync(IHostSession session, CancellationToken cancellationToken)
    {
        var value = new TargetValue(session, edit.Target);
        var found = await value.ReadAsync(cancellationToken);

        // The value is written only after its backup, so without the backup whatever the host holds is not our doing.
        // Disowning a write is final, so it takes two looks.
        for (var looks = found == edit.Before ? 1 : 2; looks > 0 && !_mayHaveSent; looks--)
        {
            if ((await new BackupKey(session, edit.Target).FindAsync(_backupName!, cancellationToken))?.Holds(edit.Before) == true)
            {
                (Backup, _mayHaveSent) = (_backupName, true);
            }
        }

        if (_mayHaveSent && found != edit.Before)
        {
            return await JudgeAsync(value, found, WriteResult.Overtaken, cancellationToken);
        }

        InDoubt = false;
        return _sawDamage ? WriteResult.Restored : null;
    }

    public async Task<WriteResult> RunAsync(IHostSession session, CancellationToken cancellationToken)
    {
        if (InDoubt)
        {
            throw new InvalidOperationException("An interrupted write must be settled before another is made.");
        }

        var value = new TargetValue(session, edit.Target);
        if ((await CheckAsync(value, cancellationToken)
            ?? await BackUpAsync(new BackupKey(session, edit.Target), cancellationToken)
            ?? await CheckAsync(value, cancellationToken)) is { } ended)
        {
            return ended;
        }

        if (!guard.MayWrite)
        {
            return WriteResult.Stopped;
        }

        (InDoubt, _mayHaveSent) = (true, true);
        await value.WriteAsync(edit.After, cancellationToken);
        var found = await value.ReadAsync(cancellationToken);
        if (found == edit.Before && edit.ChangesOnlyType)
        {
            if (!await RetypeAsync(value, edit.After, cancellationToken))
            {
                return WriteResult.Stopped;
            }

            found = await value.ReadAsync(cancellationToken);
        }

        return await JudgeAsync(value, found, WriteResult.Overwritten, cancellationToken);
    }

    /// <summary>
    /// Samba drops a write of the bytes it already holds, whatever the type. So the way there leads through the new value with
    /// one more NUL, which means the same to Windows. False when the guard stops it.
    /// </summary>
    private async Task<bool> RetypeAsync(TargetValue value, StoredValue wanted, CancellationToken cancellationToken)
    {
        foreach (var step in new[] { new StoredValue(wanted.Type, [.. wanted.Bytes.Span, 0, 0]), wanted })
        {
            if (!guard.MayWrite)
            {
                return false;
            }

            await value.WriteAsync(step, cancellationToken);
        }

        return true;
    }

    /// <summary>Null when the host still holds the old value.</summary>
    private async Task<WriteResult?> CheckAsync(TargetValue value, CancellationToken cancellationToken)
    {
        var found = await value.ReadAsync(cancellationToken);
        return found == edit.Before ? null
            : _mayHaveSent ? await JudgeAsync(value, found, WriteResult.Overtaken, cancellationToken) // A write that timed out can land late.
            : found == edit.After ? WriteResult.AlreadyThere
            : WriteResult.Conflict;
    }

    /// <summary>Null when the backup is verified.</summary>
    private async Task<WriteResult?> BackUpAsync(BackupKey backups, CancellationToken cancellationToken)
    {
        var result = BackupResult.NameTaken;
        for (var tried = 0; result == BackupResult.NameTaken && tried < Tries; tried++)
        {
            var name = await backups.ChooseNameAsync(edit.Before, _backupName, cancellationToken);
            if (!await guard.RecordIntentAsync(name))
            {
                return WriteResult.Stopped;
            }

            _backupName = name;
            result = await backups.SaveAsync(name, edit.Before, () => guard.MayWrite, cancellationToken);
        }

        Backup = result == BackupResult.Verified ? _backupName : null;
        return result switch
        {
            BackupResult.Verified => null,
            BackupResult.Stopped => WriteResult.Stopped,
            _ => WriteResult.BackupFailed,
        };
    }

    private async Task<WriteResult> JudgeAsync(TargetValue value, StoredValue? found, WriteResult whenEdited, CancellationToken cancellationToken)
    {
        if (found != edit.After)
        {
            // The first read may have been what went wrong, and a restore must not rest on an old look.
            found = await value.ReadAsync(cancellationToken);
        }

        var result = found == edit.After ? WriteResult.Written
            : found == edit.Before ? WriteResult.Restored
            : IsDamage(found, justWritten: whenEdited == WriteResult.Overwritten) ? await RestoreAsync(value, cancellationToken)
            : whenEdited;
        InDoubt = result == WriteResult.Stopped;
        return result;
    }

    private bool IsDamage(StoredValue? found, bool justWritten) =>
        Damage.IsSpoiltCopy(found, edit.After) || (_sawDamage && Damage.IsSpoiltCopy(found, edit.Before)) || (justWritten && Damage.IsUnrelated(found, edit));

    private async Task<WriteResult> RestoreAsync(TargetValue value, CancellationToken cancellationToken)
    {
        _sawDamage = true;
        for (var tried = 0; tried < Tries; tried++)
        {
            if (!guard.MayWrite)
            {
                return WriteResult.Stopped;
            }

            await value.WriteAsync(edit.Before, cancellationToken);
            if (await value.ReadAsync(cancellationToken) is var found && (found == edit.Before || !IsDamage(found, justWritten: true)))
            {
                return found == edit.Before ? WriteResult.Restored : WriteResult.Overwritten;
            }
        }

        return WriteResult.RestoreFailed;
    }
}
