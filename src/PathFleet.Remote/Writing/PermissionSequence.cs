using PathFleet.Core.Paths;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote.Writing;

/// <summary>
/// Backs up, writes and verifies the descriptors of a plan. A tree cannot be written in one stroke, so a write that has begun is
/// either finished or taken back whole, also after a crash: each descriptor says by itself on which side it stands.
/// </summary>
/// <param name="intent">The backup named by an intent that an earlier run recorded and never settled.</param>
/// <param name="earlierBackup">A backup that an earlier run made for this plan, to be used again.</param>
public sealed class PermissionSequence(PermissionPlan plan, IWriteGuard guard, string? intent = null, string? earlierBackup = null) : IWriteSequence
{
    private const int Tries = 3;

    // How many files are open at once, and how many are written between two looks at the guard.
    private const int AtOnce = 256;

    private readonly PermissionBackup _backup = new(plan);

    // What the host stored in place of what was sent. It is ours, so it is taken back too.
    private readonly Dictionary<string, FileAcl> _misstored = [];
    private Exposure _exposure = intent is null ? Exposure.Untouched : Exposure.Inherited;
    private string? _backupName = intent ?? earlierBackup;
    private Obstacle? _obstacle;

    public bool InDoubt => _exposure is Exposure.Inherited or Exposure.InFlight;

    public string? Backup { get; private set; } = earlierBackup;

    /// <summary>What the result alone does not say, in sentences.</summary>
    public string? Account { get; private set; }

    /// <summary>What a host shows of a plan whose record has been lost. Only reads.</summary>
    /// <param name="wasWritten">The plan is known to have reached the host once, so it needs no backup as proof.</param>
    public static async Task<EditTrace> TraceAsync(
        IHostSession session, PermissionPlan plan, bool wasWritten, CancellationToken cancellationToken)
    {
        var states = await StatesAsync(FilesOf(session), plan.Steps, cancellationToken);
        var backups = await PermissionBackup.KeyOn(session).ListAsync(cancellationToken);
        var backup = backups.FirstOrDefault(new PermissionBackup(plan).IsHeldBy)?.Name;
        if (states.TrueForAll(item => item.State is AclState.Before or AclState.Gone) || (backup is null && !wasWritten))
        {
            return new EditTrace(EditPresence.Absent, backup);
        }

        return new EditTrace(states.TrueForAll(item => item.State is AclState.After or AclState.Gone) ? EditPresence.Present : EditPresence.Overtaken, backup);
    }

    /// <summary>Whether all that is left of a plan's files and folders still have their new permissions. Only reads.</summary>
    public static async Task<bool> IsHeldAsync(IHostSession session, PermissionPlan plan, CancellationToken cancellationToken) =>
        (await StatesAsync(FilesOf(session), plan.Steps, cancellationToken))
            .TrueForAll(item => item.State is AclState.After or AclState.Gone);

    public async Task<WriteResult?> SettleAsync(IHostSession session, CancellationToken cancellationToken)
    {
        var files = FilesOf(session);
        if (_exposure == Exposure.Inherited)
        {
            // Nothing is written before its backup. Disowning a write is final, so it takes two looks.
            if (!await HasBackupAsync() && !await HasBackupAsync())
            {
                _exposure = Exposure.Untouched;
                return null;
            }

            (_exposure, Backup) = (Exposure.InFlight, _backupName);
        }

        var states = await StatesAsync(files, plan.Steps, cancellationToken);
        var written = states.Count(item => item.State == AclState.After);
        if (written == 0 && _obstacle is null && !states.Exists(item => item.State == AclState.Unread))
        {
            _exposure = Exposure.Seen;
            return null;
        }

        Account = $"The write was interrupted after {written:N0} of {plan.Steps.Count:N0} descriptors.";
        _obstacle ??= ObstacleIn(states);
        var result = await CarryOutAsync(
            files, [.. states.Where(item => item.State == AclState.Before).Select(item => item.Step)], cancellationToken);
        return result == WriteResult.Written
            ? await LookForNewcomersAsync(files, $"{Account} It has been finished.", cancellationToken)
            : result;

        async Task<bool> HasBackupAsync() =>
            _backup.IsHeldBy(await PermissionBackup.KeyOn(session).FindAsync(_backupName!, cancellationToken));
    }

    public async Task<WriteResult> RunAsync(IHostSession session, CancellationToken cancellationToken)
    {
        if (InDoubt)
        {
            throw new InvalidOperationException("An interrupted write must be settled before another is made.");
        }

        var files = FilesOf(session);
        if ((await CheckAsync(session, cancellationToken) ?? await BackUpAsync(session, cancellationToken)) is { } ended)
        {
            return ended;
        }

        var result = await CarryOutAsync(files, plan.Steps, cancellationToken);
        return result == WriteResult.Written ? await LookForNewcomersAsync(files, null, cancellationToken) : result;
    }

    private static IFilePermissions FilesOf(IHostSession session) => session.Files is { CanWrite: true } files
        ? files
        : throw new HostException(
            HostErrorKind.AccessDenied, "This host's transport cannot change permissions.", "Use the registry transport for it.");

    private static async Task<List<Standing>> StatesAsync(IFilePermissions files, IReadOnlyList<AclStep> steps, CancellationToken cancellationToken) =>
        [.. steps.Zip(await StepReader.ReadAsync(files, steps, cancellationToken), (step, found) => new Standing(step, found))];

    private static Obstacle? ObstacleIn(IEnumerable<Standing> states) =>
        states.FirstOrDefault(item => item.State is AclState.Different or AclState.Unread) is { } odd
            ? Obstacle.At(odd, wasWritten: false)
            : null;

    /// <summary>A level at a time: a folder is closed before anything in it is opened by its path.</summary>
    private static IEnumerable<AclStep[]> Batches(IEnumerable<AclStep> steps) =>
        steps.GroupBy(step => Places.DepthOf(step.Path)).SelectMany(level => level.Chunk(AtOnce));

    /// <summary>Null when the host is as the plan expects.</summary>
    private async Task<WriteResult?> CheckAsync(IHostSession session, CancellationToken cancellationToken)
    {
        var files = FilesOf(session);
        var tree = new TreeReader(files);
        if (plan.Tops.Count > 0
            && await tree.ReadAsync(plan.Tops, cancellationToken)
            && PermissionPlan.FingerprintOf(tree.Read) == plan.Fingerprint)
        {
            return null;
        }

        var states = await StatesAsync(files, plan.Steps, cancellationToken);
        if (_exposure == Exposure.Seen && states.Exists(item => item.State == AclState.After))
        {
            // A write that timed out has landed after all.
            _exposure = Exposure.InFlight;
            return await SettleAsync(session, cancellationToken) ?? WriteResult.Conflict;
        }

        if (states.TrueForAll(item => item.State is AclState.After or AclState.Gone) && states.Exists(item => item.State == AclState.After))
        {
            return WriteResult.AlreadyThere;
        }

        if (plan.Tops.Count == 0)
        {
            Account = ObstacleIn(states)?.Reason;
            return Account is null ? null : WriteResult.Conflict;
        }

        Account = states.Find(item => item.State != AclState.Before) is { } changed
            ? Obstacle.Changed(changed)
            : "Files have come or gone, or their permissions have changed, in the folder or above it.";
        return WriteResult.Conflict;
    }

    /// <summary>Null once the backup has been read back.</summary>
    private async Task<WriteResult?> BackUpAsync(IHostSession session, CancellationToken cancellationToken)
    {
        var backups = PermissionBackup.KeyOn(session);
        var saved = BackupResult.NameTaken;
        for (var tried = 0; saved == BackupResult.NameTaken && tried < Tries; tried++)
        {
            var name = await backups.ChooseNameAsync(_backup.Value, _backupName, cancellationToken);
            if (!await guard.RecordIntentAsync(name))
            {
                return WriteResult.Stopped;
            }

            _backupName = name;
            saved = await backups.SaveAsync(name, _backup.Value, () => guard.MayWrite, cancellationToken);
        }

        Backup = saved == BackupResult.Verified ? _backupName : null;
        return saved switch
        {
            BackupResult.Verified => null,
            BackupResult.Stopped => WriteResult.Stopped,
            _ => WriteResult.BackupFailed,
        };
    }

    private async Task<WriteResult> CarryOutAsync(IFilePermissions files, IReadOnlyList<AclStep> steps, CancellationToken cancellationToken)
    {
        foreach (var batch in Batches(steps).TakeWhile(_ => _obstacle is null))
        {
            if (await SendAsync(files, batch, cancellationToken) is not { } writes)
            {
                return WriteResult.Stopped;
            }

            foreach (var (standing, wasWritten) in writes.Where(write => write.Standing.State is not (AclState.After or AclState.Gone)))
            {
                _obstacle ??= Obstacle.At(standing, wasWritten);
                if (wasWritten && standing is { State: AclState.Different, Found.Acl: { } stored })
                {
                    _misstored[standing.Step.Path] = stored;
                }
            }
        }

        if (_obstacle is not null)
        {
            return await TakeBackAsync(files, _obstacle, cancellationToken);
        }

        _exposure = Exposure.Seen;
        return WriteResult.Written;
    }

    /// <summary>Puts back what holds the new descriptor. Somebody else's edit is left alone.</summary>
    private async Task<WriteResult> TakeBackAsync(IFilePermissions files, Obstacle obstacle, CancellationToken cancellationToken)
    {
        var back = plan.Reversed()
            .Steps.Select(step => _misstored.TryGetValue(step.Path, out var stored) ? step with { Before = stored } : step)
            .ToList();
        var states = await StatesAsync(files, back, cancellationToken);
        var stuck = states.Where(item => item.State == AclState.Unread).Select(item => item.Step.Path).ToList();
        foreach (var batch in Batches(states.Where(item => item.State == AclState.Before).Select(item => item.Step)))
        {
            if (await SendAsync(files, batch, cancellationToken) is not { } writes)
            {
                return WriteResult.Stopped;
            }

            stuck.AddRange(writes.Where(write => write.Standing.State is not (AclState.After or AclState.Gone)).Select(write => write.Standing.Step.Path));
        }

        _exposure = Exposure.Seen;
        var end = stuck.Count == 0
            ? "What had been written has been undone."
            : $"What had been written has been undone, but for {stuck.Count:N0} that could not be read or put back, such as {PathText.Visible(stuck[0])}.";
        Account = $"{Account} {obstacle.Reason} {end}".TrimStart();
        return stuck.Count > 0 ? WriteResult.RestoreFailed : obstacle.IsSomebodysEdit ? WriteResult.EditedInstead : WriteResult.Restored;
    }

    /// <summary>Every write goes through here. Null when the guard forbids it.</summary>
    private async Task<List<(Standing Standing, bool WasWritten)>?> SendAsync(
        IFilePermissions files, AclStep[] batch, CancellationToken cancellationToken)
    {
        if (!guard.MayWrite)
        {
            return null;
        }

        _exposure = Exposure.InFlight;
        var writes = await files.ReplaceAsync(batch, cancellationToken);
        return [.. batch.Zip(writes, (step, write) => (new Standing(step, write.Found), write.WasWritten))];
    }

    /// <summary>Users could write there until their folder's turn came. The plan is written whatever this finds.</summary>
    private async Task<WriteResult> LookForNewcomersAsync(IFilePermissions files, string? account, CancellationToken cancellationToken)
    {
        string? remark;
        try
        {
            var tree = new TreeReader(files);
            await tree.ReadAsync([.. plan.Tops.Where(top => top.IsWhole)], cancellationToken);
            remark = plan.StillOpen(tree.Read).Order(StringComparer.Ordinal).ToList() is [var first, ..] open
                ? $"{open.Count:N0} that the plan did not cover can still be written, such as {PathText.Visible(first)}. Look at them, and close the folder again."
                : null;
        }
        catch (Exception error) when (error is HostException or OperationCanceledException)
        {
            remark = "The folder could not be searched for files that appeared during the write.";
        }

        Account = remark is null ? account : $"{account} {remark}".TrimStart();
        return WriteResult.Written;
    }
}
