using Microsoft.EntityFrameworkCore;
using Npgsql;
using PathFleet.Harness;
using PathFleet.Storage;

namespace PathFleet.Benchmarks.Fleet;

/// <summary>A new install, whose database can be looked into and is dropped afterwards.</summary>
internal sealed class Database(bool onPostgres) : IAsyncDisposable
{
    public TestInstall Install { get; } = onPostgres ? TestInstall.OnPostgres() : TestInstall.OnSqlite();

    public string Name => onPostgres ? "PostgreSQL" : "SQLite";

    /// <summary>With its free pages, which are used again and not given back.</summary>
    public async Task<long> BytesAsync()
    {
        await using var db = Open();
        var sql = onPostgres ? "SELECT pg_database_size(current_database())" : "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size";
        return (await db.Database.SqlQueryRaw<long>(sql).ToListAsync()).Single();
    }

    /// <summary>How varied the fleet is, in words.</summary>
    public async Task<string> VarietyAsync()
    {
        await using var db = Open();
        var paths = await db.HostStates.Select(state => state.PathHash).Distinct().CountAsync();
        return $"{await db.Observations.CountAsync():N0} observations, {paths:N0} values of PATH, {await db.Audits.CountAsync():N0} lists of findings, "
            + $"{await db.Listings.CountAsync():N0} listings";
    }

    public async ValueTask DisposeAsync()
    {
        if (onPostgres)
        {
            await using var db = Open();
            await db.Database.EnsureDeletedAsync();
        }

        Install.Dispose();
    }

    private FleetDbContext Open()
    {
        if (Install.Postgres is null)
        {
            return new DatabaseLocation(DatabaseProvider.Sqlite, $"Data Source={Path.Combine(Install.DataFolder, "pathfleet.db")};Pooling=false").Open();
        }

        return new DatabaseLocation(DatabaseProvider.Postgres, new NpgsqlConnectionStringBuilder(Install.Postgres) { Pooling = false }.ToString()).Open();
    }
}
