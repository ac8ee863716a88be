using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Database;
using PathFleet.Platform.Files;
using PathFleet.Platform.Keys;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Operations;

/// <summary>Backs an install up while it runs. It never migrates, so a new version can back up an old one before the upgrade.</summary>
internal sealed class InstallBackup(FleetDbContext db, Migrator migrator, KeyStore keys, DataFolder data)
{
    public async Task WriteAsync(string file, CancellationToken cancellationToken)
    {
        if (File.Exists(file))
        {
            throw new StartupException($"{file} already exists, and a backup never overwrites.");
        }

        using var scratch = new ScratchDatabase(data);
        if (db.Database.IsSqlite())
        {
            SqliteFile.RequireExisting(db);
            await SqliteFile.CopyAsync(db, scratch.File, cancellationToken);
        }
        else
        {
            await CopyFromPostgresAsync(scratch.File, cancellationToken);
        }

        // Keys are read last, so that every secret in the copy has its key.
        await BackupArchive.WriteAsync(file, scratch.File, await keys.ReadAsync(cancellationToken), cancellationToken);
    }

    private async Task CopyFromPostgresAsync(string file, CancellationToken cancellationToken)
    {
        if (!await migrator.IsCurrentAsync(cancellationToken))
        {
            throw new StartupException("This PostgreSQL database is empty or from an older PathFleet. Back it up with that version, or with pg_dump.");
        }

        await using var copy = SqliteFile.Open(file);
        await migrator.For(copy).MigrateAsync(cancellationToken);
        await new DatabaseCopy(db, copy).RunAsync(cancellationToken);
    }
}
