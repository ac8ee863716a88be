using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Database;
using PathFleet.Platform.Files;
using PathFleet.Platform.Keys;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Operations;

/// <summary>Copies a SQLite install into PostgreSQL, and leaves the original as it is.</summary>
internal sealed class PostgresMove(FleetDbContext db, Migrator migrator, KeyStore keyStore, DataFolder data)
{
    /// <summary>Rows and keys, in one transaction.</summary>
    public static Task<long> FillAsync(FleetDbContext postgres, KeyStore postgresKeys, FleetDbContext source, IEnumerable<StoredKey> keys, CancellationToken cancellationToken) =>
        postgres.WriteAsync(
            async () =>
            {
                await postgresKeys.WriteAsync(keys, cancellationToken);
                return await new DatabaseCopy(source, postgres).RunAsync(cancellationToken);
            },
            cancellationToken);

    public async Task<long> CopyAsync(string connectionString, CancellationToken cancellationToken)
    {
        if (!db.Database.IsSqlite())
        {
            throw new StartupException("The settings already name PostgreSQL. Run this with the SQLite install's settings.");
        }

        // The service must be stopped: it would go on writing to hosts, and the copy would not know.
        using var folderLock = data.Lock();
        SqliteFile.RequireExisting(db);
        await migrator.MigrateAsync(cancellationToken);

        await using var postgres = new DatabaseSettings { Provider = DatabaseProvider.Postgres, ConnectionString = connectionString }.Locate(data).Open();
        await migrator.For(postgres).MigrateAsync(cancellationToken);
        return await FillAsync(postgres, new KeyStore(postgres, data), db, await keyStore.ReadAsync(cancellationToken), cancellationToken);
    }
}
