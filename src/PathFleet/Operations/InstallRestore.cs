using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Database;
using PathFleet.Platform.Files;
using PathFleet.Platform.Keys;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Operations;

/// <summary>Restores a backup into a new SQLite or PostgreSQL database. It never replaces data.</summary>
internal sealed class InstallRestore(FleetDbContext db, Migrator migrator, KeyStore keyStore, DataFolder data, TimeProvider time)
{
    /// <summary>For a database that was put back by other means, such as pg_restore or a copy of the data folder.</summary>
    public async Task<RestoreReport> MarkRestoredAsync(CancellationToken cancellationToken)
    {
        using var folderLock = data.Lock();
        if (db.Database.IsSqlite())
        {
            SqliteFile.RequireExisting(db);
        }

        await migrator.MigrateAsync(cancellationToken);
        return await RestoreReport.MarkAsync(db, "outside PathFleet", time, cancellationToken);
    }

    public async Task<RestoreReport> RestoreAsync(string file, CancellationToken cancellationToken)
    {
        using var folderLock = data.Lock();
        if (db.Database.IsSqlite() && SqliteFile.Of(db) is var present && (File.Exists(present) || File.Exists(present + "-wal")))
        {
            throw new StartupException($"{present} already exists, and a restore never overwrites. Choose a new folder with --data, or move the database's files away.");
        }

        using var scratch = new ScratchDatabase(data);
        var keys = await BackupArchive.ReadAsync(file, scratch.File, cancellationToken);
        await using var backup = SqliteFile.Open(scratch.File);
        var report = await PrepareAsync(backup, file, cancellationToken);
        if (db.Database.IsSqlite())
        {
            // Keys first: a database without them would look like a whole install.
            await keyStore.WriteAsync(keys, cancellationToken);
            await SqliteFile.CopyAsync(backup, SqliteFile.Of(db), cancellationToken);
        }
        else
        {
            await migrator.MigrateAsync(cancellationToken);
            await PostgresMove.FillAsync(db, keyStore, backup, keys, cancellationToken);
        }

        return report;
    }

    private async Task<RestoreReport> PrepareAsync(FleetDbContext backup, string file, CancellationToken cancellationToken)
    {
        if (await backup.Database.SqlQueryRaw<string>("PRAGMA integrity_check(1)").ToListAsync(cancellationToken) is not ["ok"])
        {
            throw new StartupException($"The database in {file} is damaged.");
        }

        await migrator.For(backup).MigrateAsync(cancellationToken);
        return await RestoreReport.MarkAsync(backup, Path.GetFileName(file), time, cancellationToken);
    }
}
