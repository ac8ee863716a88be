using System.IO.Compression;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Platform.Startup;
using PathFleet.Storage;

namespace PathFleet.Tests.Compatibility;

/// <summary>Each folder under Released holds what that version wrote. Never edit one: every later version must open it whole.</summary>
public sealed class ReleasedDataTests
{
    private static readonly string Released = Checkout.PathOf("tests/PathFleet.Tests/Compatibility/Released");
    private static readonly JsonSerializerOptions Json = new(JsonSerializerOptions.Web) { WriteIndented = true };

    public static TheoryData<string> Versions => [.. Directory.GetDirectories(Released).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Versions))]
    [Trait("Runs", "once")]
    public async Task A_released_database_and_key_ring_open_whole(string version)
    {
        using var install = TestInstall.OnSqlite();
        await ZipFile.ExtractToDirectoryAsync(Archive(version), install.DataFolder, TestContext.Current.CancellationToken);

        await Sample(version).AssertWholeAsync(install);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task A_released_backup_restores_whole(string version)
    {
        using var install = new TestInstall();
        await install.RunAsync("restore", Archive(version));

        await Sample(version).AssertWholeAsync(install);
    }

    [Fact]
    [Trait("Runs", "once")]
    public async Task This_version_has_a_fixture()
    {
        var version = Product.Version;
        if (Environment.GetEnvironmentVariable("PATHFLEET_WRITE_FIXTURE") == "1" && !File.Exists(Archive(version)))
        {
            Directory.CreateDirectory(Path.Combine(Released, version));
            using var install = TestInstall.OnSqlite();
            var hosts = SampleInstall.Hosts();
            await using (var service = await SampleInstall.StartAsync(install, hosts))
            {
                File.WriteAllText(Description(version), JsonSerializer.Serialize(await SampleInstall.FillAsync(service, hosts), Json) + "\n");

                // A node's row names the machine that it ran on.
                await service.UseAsync((FleetDbContext db) => db.Nodes.ExecuteDeleteAsync(TestContext.Current.CancellationToken));
            }

            await install.RunAsync("backup", Archive(version));
        }

        Assert.True(File.Exists(Archive(version)), $"Run this test with PATHFLEET_WRITE_FIXTURE=1, and commit Released/{version}.");
    }

    private static string Archive(string version) => Path.Combine(Released, version, "backup.zip");

    private static string Description(string version) => Path.Combine(Released, version, "install.json");

    private static SampleInstall Sample(string version) => JsonSerializer.Deserialize<SampleInstall>(File.ReadAllText(Description(version)), Json)!;
}
