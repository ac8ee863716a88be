using System.ComponentModel.DataAnnotations;
using Microsoft.Data.Sqlite;
using Npgsql;
using PathFleet.Platform.Api;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Platform.Database;

internal sealed class DatabaseSettings
{
    public const string Section = "Database";

    [EnumDataType(typeof(DatabaseProvider))]
    public DatabaseProvider Provider { get; set; } = DatabaseProvider.Sqlite;

    /// <summary>Optional for SQLite, whose file is then in the data folder.</summary>
    public string? ConnectionString { get; set; }

    public DatabaseLocation Locate(DataFolder data)
    {
        if (string.IsNullOrEmpty(ConnectionString))
        {
            return Provider == DatabaseProvider.Sqlite
                ? new(Provider, new SqliteConnectionStringBuilder { DataSource = data.Database }.ToString())
                : throw new StartupException("Bad settings. PathFleet:Database:ConnectionString is needed for postgres.");
        }

        try
        {
            _ = Provider == DatabaseProvider.Sqlite ? new SqliteConnectionStringBuilder(ConnectionString).DataSource : new NpgsqlConnectionStringBuilder(ConnectionString).Host;
            return new(Provider, ConnectionString);
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException)
        {
            // The parser's message can quote the password.
            throw new StartupException($"Bad settings. The connection string is not valid for {Provider.ToKebab()}: it needs the form Key=value;Key=value, with that database's keys.");
        }
    }
}
