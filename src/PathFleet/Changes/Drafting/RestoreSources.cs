using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;
using PathFleet.Audit.FleetViews;
using PathFleet.Audit.Snapshots;
using PathFleet.Changes.Model;
using PathFleet.Core.Exports;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Platform.Api;
using PathFleet.Remote;
using PathFleet.Remote.Writing;
using PathFleet.Storage;
using PathFleet.Storage.Changes;
using PathFleet.Storage.Snapshots;

namespace PathFleet.Changes.Drafting;

/// <summary>Finds the values that a restore or an undo brings back.</summary>
internal sealed class RestoreSources(IServiceScopeFactory scopes, IDbContextFactory<FleetDbContext> databases) : IDisposable
{
    private const int LongestValueName = 16_383;
    private const string OtherSources = "Restore from one of its backups or from a file";

    private static readonly TimeSpan CutsKeptFor = TimeSpan.FromSeconds(10);

    private readonly MemoryCache _cutsByChange = new(new MemoryCacheOptions());

    /// <summary>The fix with nothing of a saved file or text but the value to restore, which is all that may be stored.</summary>
    public static Fix Reduced(Fix fix, EditTarget target) => Understand(() => RestoreText.Reduced(fix, target));

    /// <summary>Refuses a request whose source is wrong whichever host it is for.</summary>
    public async Task CheckAsync(IReadOnlyList<Fix> fixes, EditTarget target, CancellationToken cancellationToken)
    {
        await using var db = await databases.CreateDbContextAsync(cancellationToken);
        foreach (var fix in fixes)
        {
            if ((fix.Value ?? fix.File) is not null)
            {
                Reduced(fix, target);
            }
            else if (fix.Backup is { } name && (name.Length is 0 or > LongestValueName || name.Any(char.IsControl)))
            {
                throw Refusal.BadInput("backup must be the name of a backup on the host, such as PATH_backup_0.");
            }
            else if (fix.Snapshot is { } id && !await db.Snapshots.AnyAsync(snapshot => snapshot.Id == id, cancellationToken))
            {
                throw Refusal.BadInput($"There is no snapshot {id}.");
            }
        }
    }

    /// <summary>The edit that this host's plan takes back; null unless it is part of an undo.</summary>
    public async Task<EditDetails?> UndoneAsync(ChangeHost row, CancellationToken cancellationToken)
    {
        if (row.UndoneEditHash is not { } hash)
        {
            return null;
        }

        await using var db = await databases.CreateDbContextAsync(cancellationToken);
        return EditDetails.From(await db.PlannedEdits.AsNoTracking().SingleAsync(edit => edit.Hash == hash, cancellationToken));
    }

    /// <summary>The fixes with their sources filled in for one host.</summary>
    /// <exception cref="RefusalException">This host has no such source.</exception>
    public async Task<IReadOnlyList<Fix>> ResolveAsync(IReadOnlyList<Fix> fixes, EditTarget target, ChangeHost row, IHostSession session, CancellationToken cancellationToken)
    {
        if (await UndoneAsync(row, cancellationToken) is { } undone)
        {
            return Fix.Undo(undone.Before, undone.After!);
        }

        var needsState = target.Scope == EditScope.MachinePath && (fixes.Any(fix => fix.From is not null) || await IsCutAsync(row, cancellationToken));
        var state = needsState ? await StateOfAsync(row.HostId, cancellationToken) : null;
        var resolved = new List<Fix>();
        foreach (var fix in fixes)
        {
            var source = fix switch
            {
                { Backup: { } name } => await FromBackupAsync(name, new BackupKey(session, target), cancellationToken),
                { Snapshot: { } id } => await FromSnapshotAsync(id, target, row, cancellationToken),
                { From: Fix.Earlier } => await FromSnapshotAsync(EarlierSnapshot(state), target, row, cancellationToken),
                { From: Fix.SimilarHosts } => await FromSimilarHostsAsync(state, cancellationToken),
                _ => Understand(() => RestoreText.Read(fix, target)),
            };
            resolved.Add(fix with { Source = source, CutEntry = state?.CutEntry });
        }

        return resolved;
    }

    public void Dispose() => _cutsByChange.Dispose();

    private static T Understand<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UncertainEncodingException uncertain)
        {
            throw Refusal.BadInput($"The value to restore cannot be read. {uncertain.Message} Give the file again, with its encoding.");
        }
        catch (FormatException unreadable)
        {
            throw Refusal.BadInput($"The value to restore cannot be read. {unreadable.Message}");
        }
    }

    private static long EarlierSnapshot(HostState? state) => (state?.CutEntry is null ? state?.EarlierSnapshotId : state.UncutSnapshotId)
        ?? throw Refusal.Conflict($"No earlier PATH of this host is known. {OtherSources}, or take the entries of its most similar hosts.");

    /// <summary>Few hosts are known to be cut off, so a dry run asks which they are, and not once for each of its hosts.</summary>
    private async Task<bool> IsCutAsync(ChangeHost row, CancellationToken cancellationToken)
    {
        if (_cutsByChange.Get<HashSet<long>>(row.ChangeId) is not { } cut)
        {
            await using var db = await databases.CreateDbContextAsync(cancellationToken);
            cut = await db.HostStates.Where(state => state.CutEntry != null).Select(state => state.HostId).ToHashSetAsync(cancellationToken);
            _cutsByChange.Set(row.ChangeId, cut, CutsKeptFor);
        }

        return cut.Contains(row.HostId);
    }

    private async Task<HostState?> StateOfAsync(long hostId, CancellationToken cancellationToken)
    {
        await using var db = await databases.CreateDbContextAsync(cancellationToken);
        return await db.HostStates.AsNoTracking().SingleOrDefaultAsync(state => state.HostId == hostId, cancellationToken);
    }

    private async Task<StoredValue> FromSimilarHostsAsync(HostState? state, CancellationToken cancellationToken)
    {
        var observationId = state?.ObservationId ?? throw Refusal.Conflict("This host has not been scanned, so no host is known to be like it.");
        await using var scope = scopes.CreateAsyncScope();
        var similar = ActivatorUtilities.CreateInstance<SimilarHosts>(scope.ServiceProvider);
        return await similar.EntriesAsync(observationId, cancellationToken)
            ?? throw Refusal.Conflict($"No host with a whole PATH shares a folder with this one. {OtherSources}.");
    }

    private static async Task<StoredValue> FromBackupAsync(string name, BackupKey backups, CancellationToken cancellationToken) => await backups.FindAsync(name, cancellationToken) switch
    {
        null => throw Refusal.NotFound($"This host has no backup named {name}."),
        { WasAbsent: true } => throw Refusal.Conflict($"{name} records that there was no value. Roll back the change that made it instead."),
        var backup => backup.Value ?? throw Refusal.Conflict($"{name} cannot be read unexpanded over this transport. Use the registry transport for this host."),
    };

    private async Task<StoredValue> FromSnapshotAsync(long id, EditTarget target, ChangeHost row, CancellationToken cancellationToken)
    {
        await using var scope = scopes.CreateAsyncScope();
        var snapshot = await scope.ServiceProvider.GetRequiredService<SnapshotReader>().GetAsync(id, cancellationToken);
        return snapshot.HostId != row.HostId
            ? throw Refusal.Conflict($"Snapshot {id} is of {snapshot.Host}, not of this host. To copy a value between hosts, give it as text.")
            : target.ValueIn(snapshot.Observation) ?? throw Refusal.Conflict($"Snapshot {id} does not hold this value.");
    }
}
