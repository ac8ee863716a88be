using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage;

public enum DatabaseProvider
{
    Sqlite,
    Postgres,
}

/// <summary>Which database to open. Not a record, which would print the connection string's password.</summary>
public sealed class DatabaseLocation(DatabaseProvider provider, string connectionString)
{
    public DatabaseProvider Provider { get; } = provider;

    public string ConnectionString { get; } = connectionString;

    /// <summary>A context for work outside a running service.</summary>
    public FleetDbContext Open()
    {
        var options = new DbContextOptionsBuilder<FleetDbContext>();
        Configure(options);
        return new FleetDbContext(options.Options, new WriteGate(Provider));
    }

    public void Configure(DbContextOptionsBuilder options)
    {
        if (Provider == DatabaseProvider.Postgres)
        {
            options.UseNpgsql(ConnectionString, postgres => postgres.MigrationsAssembly("PathFleet.Migrations.Postgres"));
        }
        else
        {
            options.UseSqlite(ConnectionString, sqlite => sqlite.MigrationsAssembly("PathFleet.Migrations.Sqlite"));
        }
    }
}
