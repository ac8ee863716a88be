using Microsoft.EntityFrameworkCore;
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

namespace PathFleet.Changes.Drafting;

/// <summary>Finds the values that a restore or an undo brings back.</summary>
internal sealed class RestoreSources(IServiceScopeFactory scopes, IDbContextFactory<FleetDbContext> databases)
{
    private const int LongestValueName = 16_383;

    /// <summary>Refuses a request whose source is wrong whichever host it is for.</summary>
    public async Task CheckAsync(IReadOnlyList<Fix> fixes, EditTarget target, CancellationToken cancellationToken)
    {
        await using var db = await databases.CreateDbContextAsync(cancellationToken);
        foreach (var fix in fixes)
        {
            if (fix.Value is not null)
            {
                FromText(fix.Value, target);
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

    /// <summary>The fixes with their sources filled in for one host.</summary>
    /// <exception cref="RefusalException">This host has no such source.</exception>
    public async Task<IReadOnlyList<Fix>> ResolveAsync(IReadOnlyList<Fix> fixes, EditTarget target, ChangeHost row, IHostSession session, CancellationToken cancellationToken)
    {
        if (row.UndoneEditHash is { } hash)
        {
            await using var db = await databases.CreateDbContextAsync(cancellationToken);
            var undone = EditDetails.From(await db.PlannedEdits.AsNoTracking().SingleAsync(edit => edit.Hash == hash, cancellationToken));
            return Fix.Undo(undone.Before, undone.After!);
        }

        var resolved = new List<Fix>();
        foreach (var fix in fixes)
        {
            resolved.Add(fix with
            {
                Source = fix.Value is { } text ? FromText(text, target)
                    : fix.Backup is { } name ? await FromBackupAsync(name, new BackupKey(session, target), cancellationToken)
                    : fix.Snapshot is { } id ? await FromSnapshotAsync(id, target, row, cancellationToken)
                    : null,
            });
        }

        return resolved;
    }

    private static StoredValue FromText(string text, EditTarget target)
    {
        try
        {
            return ExportReader.ReadValue(text, target);
        }
        catch (FormatException unreadable)
        {
            throw Refusal.BadInput($"The value to restore cannot be read. {unreadable.Message}");
        }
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
