using Microsoft.Data.Sqlite;
using Npgsql;
using PathFleet.Access.Accounts;
using PathFleet.Cli.Shared;
using PathFleet.Platform.Configuration;
using PathFleet.Storage.Access;

namespace PathFleet.Harness;

/// <summary>
/// An empty data folder and database, which can outlive the services started on it. The database is SQLite, or a new one
/// on the PostgreSQL server named by PATHFLEET_TEST_POSTGRES when PATHFLEET_TEST_DATABASE is "postgres".
/// </summary>
internal sealed class TestInstall : IDisposable
{
    private static readonly string? PostgresServer = Environment.GetEnvironmentVariable("PATHFLEET_TEST_POSTGRES");

    public TestInstall()
        : this(Environment.GetEnvironmentVariable("PATHFLEET_TEST_DATABASE") == "postgres" ? NewPostgresDatabase() : null)
    {
    }

    private TestInstall(string? postgres)
    {
        Postgres = postgres;
        if (postgres is not null)
        {
            Settings["PathFleet:Database:Provider"] = "postgres";
            Settings["PathFleet:Database:ConnectionString"] = postgres;
        }
    }

    public string DataFolder { get; } = Directory.CreateTempSubdirectory("pathfleet-").FullName;

    /// <summary>The connection string; null on SQLite.</summary>
    public string? Postgres { get; }

    /// <summary>By full key, as in <c>PathFleet:Writes:ReadOnly</c>.</summary>
    public Dictionary<string, string?> Settings { get; } = [];

    public static TestInstall OnSqlite() => new(postgres: null);

    public static TestInstall OnPostgres() => new(NewPostgresDatabase());

    /// <summary>Another node: its own folder, and the same database and settings.</summary>
    public TestInstall AnotherNode() => new TestInstall(Postgres).With([.. Settings.Select(setting => (setting.Key, setting.Value))]);

    public TestInstall With(params (string Key, string? Value)[] settings)
    {
        foreach (var (key, value) in settings)
        {
            Settings[key] = value;
        }

        return this;
    }

    /// <summary>What <c>token create</c> does, without the seconds that a process takes to start.</summary>
    public async Task<string> CreateTokenAsync(string user, Role role)
    {
        await using var local = new LocalInstall(new ServiceArguments { DataFolder = DataFolder, Settings = Settings });
        await local.Service.OpenAsync(CancellationToken.None);
        return await local.Get<Tokens>().CreateLocallyAsync(user, role, "test", expiresInDays: null, CancellationToken.None);
    }

    /// <summary>Runs a pathfleet command on this install, and gives its output; throws its error if it fails.</summary>
    public Task<string> RunAsync(params string[] command) => RunAsync(command, program: null);

    public async Task<string> RunAsync(string[] command, string? program)
    {
        var result = await PathFleetProcess.RunAsync([.. command, "--data", DataFolder], Settings, program: program);
        return result.ExitCode == 0 ? result.Output : throw new InvalidOperationException(result.Error);
    }

    public void Dispose()
    {
        // Pooled connections would keep the file, or the server's few slots, for the rest of the run.
        if (Postgres is null)
        {
            using var pooled = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = Path.Combine(DataFolder, "pathfleet.db") }.ToString());
            SqliteConnection.ClearPool(pooled);
        }
        else
        {
            using var pooled = new NpgsqlConnection(Postgres);
            NpgsqlConnection.ClearPool(pooled);
        }

        Directory.Delete(DataFolder, recursive: true);
    }

    private static string NewPostgresDatabase()
    {
        Lab.LabRequirement.Require(PostgresServer is not null, "a PostgreSQL server, named by PATHFLEET_TEST_POSTGRES");
        return new NpgsqlConnectionStringBuilder(PostgresServer)
        {
            Database = $"pathfleet_{Guid.NewGuid():N}",
            ConnectionIdleLifetime = 2,
            ConnectionPruningInterval = 1,
        }.ToString();
    }
}
