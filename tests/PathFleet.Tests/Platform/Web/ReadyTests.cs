using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;
using PathFleet.Platform.Web;
using PathFleet.Storage;

namespace PathFleet.Tests.Platform.Web;

[Trait("Runs", "once")]
public sealed class ReadyTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_probe_follows_the_service_of_its_folder_from_start_to_stop()
    {
        using var install = TestInstall.OnSqlite();
        using var probe = new ReadyProbe(new DataFolder(install.DataFolder));
        Assert.StartsWith("No service is listening", await probe.WhyNotReadyAsync(Cancel));

        await using (var service = await TestService.StartAsync(install))
        {
            await Assert.ThrowsAsync<StartupException>(() => TestService.StartAsync(install));
            Assert.Null(await probe.WhyNotReadyAsync(Cancel));

            await service.UseAsync((FleetDbContext db) => db.Nodes.ExecuteDeleteAsync());
            Assert.Contains("answered 503", await probe.WhyNotReadyAsync(Cancel));
        }

        Assert.StartsWith("No service is listening", await probe.WhyNotReadyAsync(Cancel));
    }

    [Theory]
    [InlineData("https://[::]:443", "https://localhost/")]
    [InlineData("http://0.0.0.0:8080", "http://localhost:8080/")]
    [InlineData("http://[::1]:5080", "http://[::1]:5080/")]
    [InlineData("https://192.0.2.1:5443", "https://192.0.2.1:5443/")]
    [InlineData("http://unix:/run/pathfleet.sock", null)]
    public void A_wildcard_is_reached_on_loopback(string bound, string? reached) =>
        Assert.Equal(reached, ListenAddress.FromThisMachine(bound)?.ToString());
}
