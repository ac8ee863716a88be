using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Platform.Database;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Tests.Platform.Database;

public sealed class MigrationTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(DatabaseProvider.Sqlite)]
    [InlineData(DatabaseProvider.Postgres)]
    public void The_migrations_hold_every_change_to_the_model(DatabaseProvider provider)
    {
        using var db = new DatabaseLocation(provider, "").Open();

        Assert.False(db.Database.HasPendingModelChanges(), "Run migrations/add NAME.");
    }

    [Fact]
    public void No_column_is_a_shadow_property_which_a_copy_between_databases_would_drop()
    {
        using var db = new DatabaseLocation(DatabaseProvider.Sqlite, "").Open();

        Assert.DoesNotContain(DatabaseCopy.Tables(db.Model).SelectMany(table => table.GetProperties()), column => column.IsShadowProperty());
    }

    [Fact]
    public async Task A_database_from_a_newer_version_is_refused()
    {
        using var install = new TestInstall();
        await using (var service = await TestService.StartAsync(install))
        {
            await service.UseAsync((FleetDbContext db) => db.Database.ExecuteSqlRawAsync("""INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Later', '99.0')""", Cancel));
        }

        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestService.StartAsync(install));

        Assert.Contains("from a newer PathFleet", refusal.Message);
    }

    [Fact]
    public async Task A_sqlite_file_is_copied_before_it_is_migrated_and_not_otherwise()
    {
        using var install = TestInstall.OnSqlite();
        await using (var old = SqliteFile.Open(Path.Combine(install.DataFolder, "pathfleet.db")))
        {
            await old.Database.ExecuteSqlRawAsync("CREATE TABLE Earlier AS SELECT 'kept' AS Value", Cancel);
        }

        await (await TestService.StartAsync(install)).DisposeAsync();
        await (await TestService.StartAsync(install)).DisposeAsync();

        await using var copy = SqliteFile.Open(Assert.Single(Directory.GetFiles(install.DataFolder, "pathfleet.db.before-upgrade-*")));
        Assert.Equal(["kept"], await copy.Database.SqlQueryRaw<string>("SELECT Value FROM Earlier").ToListAsync(Cancel));
        Assert.Empty(await copy.Database.GetAppliedMigrationsAsync(Cancel));
    }

    [Fact]
    public async Task Commands_that_start_together_on_a_new_database_all_succeed()
    {
        using var install = new TestInstall();

        var tokens = await Task.WhenAll(Enumerable.Range(1, 3).Select(_ => PathFleetProcess.CreateTokenAsync(install, "script", "viewer")));

        Assert.Equal(3, tokens.Distinct().Count(token => token.StartsWith("pf_", StringComparison.Ordinal)));
    }
}
