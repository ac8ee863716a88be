using System.Diagnostics;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Writing;

/// <summary>
/// Backs up, writes and verifies one value, on any transport. One instance lasts over every attempt at that write: after a
/// <see cref="HostException"/>, connect again and, while <see cref="InDoubt"/>, call <see cref="SettleAsync"/> before anything else.
/// </summary>
/// <param name="intent">The backup named by an intent that an earlier run recorded and never settled.</param>
/// <param name="earlierBackup">A backup that an earlier run made for this edit, to be used again.</param>
public sealed class WriteSequence(ValueEdit edit, IWriteGuard guard, string? intent = null, string? earlierBackup = null) : IWriteSequence
{
    private const int Tries = 3;

    private Exposure _exposure = intent is null ? Exposure.Untouched : Exposure.Inherited;
    private string? _backupName = intent ?? earlierBackup;

    // The value as last read, and the last one that was judged to be damage.
    private StoredValue? _found;
    private StoredValue? _damage;
    private int _repairs;
    private WriteResult? _result;

    /// <summary>True while a write may have reached the value and the host has not been read since.</summary>
    public bool InDoubt => _exposure is Exposure.Inherited or Exposure.InFlight;

    /// <summary>The backup's name, once it has been seen to hold the old value.</summary>
    public string? Backup { get; private set; } = earlierBackup;

    /// <summary>The backup of the last damaged value that was replaced by the old one.</summary>
    public string? DamageBackup { get; private set; }

    /// <summary>Reads the host to learn what became of an interrupted write. Null when it did not land.</summary>
    public Task<WriteResult?> SettleAsync(IHostSession session, CancellationToken cancellationToken) =>
        RunFromAsync(WriteStep.Recover, session, cancellationToken);

    public async Task<WriteResult> RunAsync(IHostSession session, CancellationToken cancellationToken)
    {
        if (InDoubt)
        {
            throw new InvalidOperationException("An interrupted write must be settled before another is made.");
        }

        return await RunFromAsync(WriteStep.Check, session, cancellationToken) ?? throw new UnreachableException();
    }

    private async Task<WriteResult?> RunFromAsync(WriteStep step, IHostSession session, CancellationToken cancellationToken)
    {
        var value = new TargetValue(session, edit.Target);
        var backups = new BackupKey(session, edit.Target);
        _repairs = 0;
        while (step != WriteStep.Ended)
        {
            step = step switch
            {
                WriteStep.Check => await CheckAsync(value, WriteStep.BackUp, cancellationToken),
                WriteStep.BackUp => await BackUpAsync(backups, cancellationToken),
                WriteStep.CheckAgain => await CheckAsync(value, WriteStep.Write, cancellationToken),
                WriteStep.Write => await WriteAsync(value, cancellationToken),
                WriteStep.Retype => await RetypeAsync(value, cancellationToken),
                WriteStep.Judge => await JudgeAsync(value, cancellationToken),
                WriteStep.Recover => await RecoverAsync(value, backups, cancellationToken),
                WriteStep.JudgeLate => await JudgeLateAsync(value, cancellationToken),
                WriteStep.BackUpDamage => await BackUpDamageAsync(value, backups, cancellationToken),
                WriteStep.Repair => await RepairAsync(value, cancellationToken),
                _ => throw new UnreachableException(),
            };
        }

        return _result;
    }

    private async Task<WriteStep> CheckAsync(TargetValue value, WriteStep next, CancellationToken cancellationToken)
    {
        _found = await value.ReadAsync(cancellationToken);
        if (_found == edit.Before)
        {
            return next;
        }

        if (_exposure == Exposure.Seen)
        {
            _exposure = Exposure.InFlight;
            return WriteStep.JudgeLate;
        }

        return End(_found == edit.After ? WriteResult.AlreadyThere : WriteResult.Conflict);
    }

    private async Task<WriteStep> BackUpAsync(BackupKey backups, CancellationToken cancellationToken)
    {
        var saved = BackupResult.NameTaken;
        for (var tried = 0; saved == BackupResult.NameTaken && tried < Tries; tried++)
        {
            var name = await backups.ChooseNameAsync(edit.Before, _backupName, cancellationToken);
            if (!await guard.RecordIntentAsync(name))
            {
                return Stop();
            }

            _backupName = name;
            saved = await backups.SaveAsync(name, edit.Before, () => guard.MayWrite, cancellationToken);
        }

        Backup = saved == BackupResult.Verified ? _backupName : null;
        return saved switch
        {
            BackupResult.Verified => WriteStep.CheckAgain,
            BackupResult.Stopped => Stop(),
            _ => End(WriteResult.BackupFailed),
        };
    }

    private async Task<WriteStep> WriteAsync(TargetValue value, CancellationToken cancellationToken)
    {
        if (!await SendAsync(value, edit.After, cancellationToken))
        {
            return Stop();
        }

        _found = await value.ReadAsync(cancellationToken);
        return _found == edit.Before && edit.ChangesOnlyType ? WriteStep.Retype : WriteStep.Judge;
    }

    private async Task<WriteStep> RetypeAsync(TargetValue value, CancellationToken cancellationToken)
    {
        if (!await SendAsync(value, edit.SteppingStone, cancellationToken) || !await SendAsync(value, edit.After, cancellationToken))
        {
            return Stop();
        }

        _found = await value.ReadAsync(cancellationToken);
        return WriteStep.Judge;
    }

    /// <summary>A moment after our write, what looks like a spoilt copy of it is one.</summary>
    private async Task<WriteStep> JudgeAsync(TargetValue value, CancellationToken cancellationToken)
    {
        if (await ConfirmAsync(value, cancellationToken) is { } plain)
        {
            return End(plain);
        }

        var isDamage = Damage.IsSpoiltCopy(_found, edit.After)
            || Damage.IsUnrelated(_found, edit)
            || (_repairs > 0 && Damage.IsSpoiltCopy(_found, edit.Before));
        return isDamage ? WriteStep.BackUpDamage : End(WriteResult.Overwritten);
    }

    private async Task<WriteStep> RecoverAsync(TargetValue value, BackupKey backups, CancellationToken cancellationToken)
    {
        _found = await value.ReadAsync(cancellationToken);
        if (_exposure == Exposure.Inherited)
        {
            // The value is written only after its backup, so without the backup whatever the host holds is not our doing.
            // Disowning a write is final, so it takes two looks.
            var isBackedUp = await HasBackupAsync() || (_found != edit.Before && await HasBackupAsync());
            _exposure = isBackedUp ? Exposure.InFlight : Exposure.Untouched;
            Backup = isBackedUp ? _backupName : Backup;
        }

        if (_exposure != Exposure.Untouched && _found != edit.Before)
        {
            return WriteStep.JudgeLate;
        }

        return End(DamageBackup is null ? null : WriteResult.Restored);

        async Task<bool> HasBackupAsync() => (await backups.FindAsync(_backupName!, cancellationToken))?.Holds(edit.Before) == true;
    }

    /// <summary>After an interruption people have had time, so only what no person would have stored is damage.</summary>
    private async Task<WriteStep> JudgeLateAsync(TargetValue value, CancellationToken cancellationToken)
    {
        if (await ConfirmAsync(value, cancellationToken) is { } plain)
        {
            return End(plain);
        }

        if ((_damage is not null && _found == _damage) || Damage.IsNobodysEdit(_found, edit))
        {
            return WriteStep.BackUpDamage;
        }

        return End(edit.IsNearerToBefore(_found) ? WriteResult.EditedInstead : WriteResult.Overtaken);
    }

    /// <summary>The judgement of damage can be wrong, so what it replaces is kept too.</summary>
    private async Task<WriteStep> BackUpDamageAsync(TargetValue value, BackupKey backups, CancellationToken cancellationToken)
    {
        if (_repairs++ == Tries)
        {
            return End(WriteResult.RestoreFailed);
        }

        _damage = _found;
        var name = await backups.ChooseNameAsync(_damage, DamageBackup, cancellationToken);
        var saved = await backups.SaveAsync(name, _damage, () => guard.MayWrite, cancellationToken);
        if (saved == BackupResult.Stopped)
        {
            return Stop();
        }

        _found = await value.ReadAsync(cancellationToken);
        if (saved != BackupResult.Verified || _found != _damage)
        {
            return WriteStep.JudgeLate;
        }

        DamageBackup = name;
        return WriteStep.Repair;
    }

    private async Task<WriteStep> RepairAsync(TargetValue value, CancellationToken cancellationToken)
    {
        if (!await SendAsync(value, edit.Before, cancellationToken))
        {
            return Stop();
        }

        _found = await value.ReadAsync(cancellationToken);
        return WriteStep.Judge;
    }

    /// <summary>Every write to the value goes through here. False when the guard forbids it.</summary>
    private async Task<bool> SendAsync(TargetValue value, StoredValue? content, CancellationToken cancellationToken)
    {
        if (!guard.MayWrite)
        {
            return false;
        }

        _exposure = Exposure.InFlight;
        await value.WriteAsync(content, cancellationToken);
        return true;
    }

    /// <summary>Null when the host holds neither value. A surprise is read again, since the read may be what went wrong.</summary>
    private async Task<WriteResult?> ConfirmAsync(TargetValue value, CancellationToken cancellationToken)
    {
        if (_found != edit.After)
        {
            _found = await value.ReadAsync(cancellationToken);
        }

        if (_found == edit.After)
        {
            return WriteResult.Written;
        }

        return _found == edit.Before ? WriteResult.Restored : null;
    }

    /// <summary>Ends on what was read, which settles any doubt.</summary>
    private WriteStep End(WriteResult? result)
    {
        _exposure = _exposure == Exposure.Untouched ? Exposure.Untouched : Exposure.Seen;
        _result = result;
        return WriteStep.Ended;
    }

    /// <summary>Ends on the guard's word, which settles nothing.</summary>
    private WriteStep Stop()
    {
        _result = WriteResult.Stopped;
        return WriteStep.Ended;
    }
}
