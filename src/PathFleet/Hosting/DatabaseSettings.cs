using System.ComponentModel.DataAnnotations;
using Microsoft.Data.Sqlite;
using PathFleet.Storage;

namespace PathFleet.Hosting;

internal sealed class DatabaseSettings
{
    public const string Section = "Database";

    [EnumDataType(typeof(DatabaseProvider))]
    public DatabaseProvider Provider { get; set; } = DatabaseProvider.Sqlite;

    /// <summary>Optional for SQLite, whose file is then in the data folder.</summary>
    public string? ConnectionString { get; set; }

    public DatabaseLocation Locate(DataFolder data) => (Provider, ConnectionString) switch
    {
        (_, { Length: > 0 }) => new(Provider, ConnectionString),
        (DatabaseProvider.Sqlite, _) => new(Provider, new SqliteConnectionStringBuilder { DataSource = data.Database }.ToString()),
        _ => throw new StartupException("Bad settings. PathFleet:Database:ConnectionString is needed for postgres."),
    };
}
