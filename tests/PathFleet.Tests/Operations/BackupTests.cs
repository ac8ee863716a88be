using PathFleet.Harness;
using PathFleet.Storage.Access;
using PathFleet.Tests.Compatibility;

namespace PathFleet.Tests.Operations;

public sealed class BackupTests
{
    [Fact]
    public async Task A_backup_of_a_running_service_restores_whole_and_never_over_data()
    {
        using var original = new TestInstall();
        using var restored = new TestInstall();
        var (file, hosts) = (Path.Combine(original.DataFolder, "backup.zip"), SampleInstall.Hosts());
        await using var service = await SampleInstall.StartAsync(original, hosts);
        var sample = await SampleInstall.FillAsync(service, hosts);

        await original.RunAsync("backup", file);
        await restored.RunAsync("restore", file);
        var again = await Assert.ThrowsAsync<InvalidOperationException>(() => restored.RunAsync("restore", file));

        Assert.Matches("never overwrites|is not empty", again.Message);
        await sample.AssertWholeAsync(restored);
    }

    [Fact]
    public async Task A_change_under_way_in_a_backup_comes_back_halted()
    {
        using var original = new TestInstall();
        using var restored = new TestInstall();
        var (file, hosts) = (Path.Combine(original.DataFolder, "backup.zip"), SampleInstall.Hosts());
        await using (var service = await SampleInstall.StartAsync(original.With(("PathFleet:Approval:RequireSecondPerson", "false")), hosts))
        {
            var api = await service.ClientAsync();
            hosts["web01"].Password = null;
            await api.PostAsync("hosts", new { hosts = new[] { new { name = "web01" } } });
            var rollout = new { startAt = DateTimeOffset.UtcNow.AddHours(1) };
            await api.PostAsync("changes", new { title = "Tonight", all = true, fixes = new[] { new { kind = "remove-invalid" } }, rollout });
            await api.ApproveAsync("changes/1");
            Assert.Equal("applying", (string?)(await api.PostAsync("changes/1/apply"))["state"]);
            await original.RunAsync("backup", file);
        }

        Assert.Contains("now halted", await restored.RunAsync("restore", file));

        await using var later = await SampleInstall.StartAsync(restored, hosts);
        Assert.Equal("halted", (string?)(await (await later.ClientAsync(Role.Viewer)).GetAsync("changes/1"))["state"]);
    }

    [Fact]
    [Trait("Runs", "once")]
    public async Task A_cut_off_backup_is_refused_and_leaves_no_database()
    {
        using var install = TestInstall.OnSqlite();
        var file = Path.Combine(install.DataFolder, "cut.zip");
        File.WriteAllBytes(file, File.ReadAllBytes(Lab.Checkout.PathOf("tests/PathFleet.Tests/Compatibility/Released/1.0.0/backup.zip"))[..2000]);

        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => install.RunAsync("restore", file));

        Assert.Contains("is not a whole PathFleet backup", refusal.Message);
        Assert.Empty(Directory.GetFiles(install.DataFolder, "pathfleet.db*", SearchOption.AllDirectories));
    }

    [Fact]
    [Trait("Runs", "once")]
    public async Task One_command_copies_a_stopped_sqlite_install_into_postgres()
    {
        using var sqlite = TestInstall.OnSqlite();
        using var postgres = TestInstall.OnPostgres();
        var hosts = SampleInstall.Hosts();
        SampleInstall sample;
        await using (var service = await SampleInstall.StartAsync(sqlite, hosts))
        {
            sample = await SampleInstall.FillAsync(service, hosts);
            var running = await Assert.ThrowsAsync<InvalidOperationException>(() => sqlite.RunAsync("copy-to-postgres", "--to", postgres.Postgres!));
            Assert.Contains("Another PathFleet is running", running.Message);
        }

        await sqlite.RunAsync("copy-to-postgres", "--to", postgres.Postgres!);

        await sample.AssertWholeAsync(postgres);
    }
}
