using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Platform.Database;

/// <summary>Creates a database or brings it up to this version, with other processes perhaps starting on it at the same moment.</summary>
internal sealed class Migrator(FleetDbContext db, TimeProvider time, ILogger<Migrator> logger)
{
    private const long PostgresLockKey = 0x5061_7468_466C_6565;

    public Migrator For(FleetDbContext other) => new(other, time, logger);

    public async Task MigrateAsync(CancellationToken cancellationToken)
    {
        db.Database.SetCommandTimeout(TimeSpan.FromHours(1));
        await (db.Database.IsSqlite() ? MigrateSqliteAsync(cancellationToken) : MigratePostgresAsync(cancellationToken));
    }

    /// <summary>Throws for a database from a newer version.</summary>
    public async Task<bool> IsCurrentAsync(CancellationToken cancellationToken)
    {
        var known = db.Database.GetMigrations().ToList();
        var applied = (await db.Database.GetAppliedMigrationsAsync(cancellationToken)).ToList();
        return applied.Except(known).FirstOrDefault() is { } unknown
            ? throw new StartupException(
                $"The database is from a newer PathFleet (it has the migration {unknown}) and was left untouched. Run that version, or restore an earlier backup.")
            : !known.Except(applied).Any();
    }

    private async Task MigrateSqliteAsync(CancellationToken cancellationToken)
    {
        var file = SqliteFile.Of(db);
        using var turn = await SqliteFile.LockAsync(file + ".migrating", time, cancellationToken);
        if (!await IsCurrentAsync(cancellationToken))
        {
            var creator = db.GetService<IRelationalDatabaseCreator>();
            if (await creator.ExistsAsync(cancellationToken) && await creator.HasTablesAsync(cancellationToken))
            {
                var copy = $"{file}.before-upgrade-{time.GetUtcNow():yyyyMMdd-HHmmss-fff}";
                await SqliteFile.CopyAsync(db, copy, cancellationToken);
                logger.LogInformation("Copied the database to {Copy} before upgrading it", copy);

                // EF's own lock is a row that outlives a killed process, and it would wait on that row for ever.
                await db.Database.ExecuteSqlRawAsync("DROP TABLE IF EXISTS __EFMigrationsLock", cancellationToken);
            }

            await db.Database.MigrateAsync(cancellationToken);
        }

        // A restored copy comes back in the default mode, in which readers and the writer block each other.
        await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL", cancellationToken);
    }

    private async Task MigratePostgresAsync(CancellationToken cancellationToken)
    {
        var creator = db.GetService<IRelationalDatabaseCreator>();
        try
        {
            if (!await creator.ExistsAsync(cancellationToken))
            {
                await creator.CreateAsync(cancellationToken);
            }
        }
        catch (PostgresException raced) when (raced.SqlState is PostgresErrorCodes.DuplicateDatabase or PostgresErrorCodes.UniqueViolation)
        {
            // Another node created it first.
        }

        await db.Database.OpenConnectionAsync(cancellationToken);
        try
        {
            await db.Database.ExecuteSqlAsync($"SELECT pg_advisory_lock({PostgresLockKey})", cancellationToken);
            if (!await IsCurrentAsync(cancellationToken))
            {
                await db.Database.MigrateAsync(cancellationToken);
            }
        }
        finally
        {
            await db.Database.ExecuteSqlRawAsync("SELECT pg_advisory_unlock_all()", CancellationToken.None);
            await db.Database.CloseConnectionAsync();
        }
    }
}
