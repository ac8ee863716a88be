using System.Net;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Operations;

[Trait("Runs", "once")]
public sealed class FullDiskTests
{
    private const int DiskBytes = 16 << 20;

    [Fact]
    public async Task A_full_disk_is_named_loses_nothing_and_needs_no_restart()
    {
        LabRequirement.RequireLinuxRoot();
        using var install = TestInstall.OnSqlite();
        var token = await install.CreateTokenAsync("admin1", Role.Admin);
        var disk = Directory.CreateDirectory(Path.Combine(install.DataFolder, "disk")).FullName;

        // The small disk is mounted in the service's own namespace, so it goes when the service does.
        var start = $"""mount -t tmpfs -o size={DiskBytes} small "$1" && cp "$1"/../pathfleet.db* "$1" && exec dotnet "$2" --urls http://127.0.0.1:0 --data "$1" """;
        await using var service = await new PathFleetProcess(
            ["--mount", "sh", "-c", start, "sh", disk, Path.Combine(AppContext.BaseDirectory, "pathfleet.dll")], program: LabRequirement.RequireProgram("unshare")).ListeningAsync();
        var api = new ApiClient(service.Address, token);
        var many = new { hosts = Enumerable.Range(0, 20_000).Select(number => new { name = $"web{number}.corp.example" }) };
        await api.PostAsync("hosts", new { hosts = new[] { new { name = "first" } } });

        var ballast = $"/proc/{service.Process.Id}/root{disk}/ballast";
        await FillAsync(ballast);
        var refusal = await api.SendAsync(HttpMethod.Post, "hosts", many);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, refusal.Status);
        Assert.Contains("full", refusal.Detail);
        Assert.Equal("first", (string?)Assert.Single((await api.GetAsync("hosts"))["items"]!.AsArray())!["name"]);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await api.SendAsync(HttpMethod.Get, "/readyz")).Status);

        File.Delete(ballast);
        Assert.Equal(HttpStatusCode.OK, (await api.SendAsync(HttpMethod.Get, "/readyz")).Status);
        Assert.Equal(20_000, (int)(await api.PostAsync("hosts", many))["added"]!);
        Assert.DoesNotContain("   at ", service.Output + service.Error);
    }

    private static async Task FillAsync(string file)
    {
        await using var stream = new FileStream(file, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        await Assert.ThrowsAsync<IOException>(() => stream.WriteAsync(new byte[DiskBytes]).AsTask());
    }
}
