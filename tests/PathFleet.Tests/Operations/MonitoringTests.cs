using System.Net;
using PathFleet.Harness;
using PathFleet.Storage.Access;
using PathFleet.Tests.Compatibility;

namespace PathFleet.Tests.Operations;

public sealed class MonitoringTests
{
    [Fact]
    public async Task Probes_are_open_and_the_metrics_give_a_viewer_the_fleets_totals()
    {
        using var install = new TestInstall();
        var hosts = SampleInstall.Hosts();
        await using var service = await SampleInstall.StartAsync(install, hosts);
        await SampleInstall.FillAsync(service, hosts);
        var stranger = new ApiClient(service.Address, null);

        var metrics = (await (await service.ClientAsync(Role.Viewer)).SendAsync(HttpMethod.Get, "/metrics")).Text;

        Assert.Equal(HttpStatusCode.OK, (await stranger.SendAsync(HttpMethod.Get, "/healthz")).Status);
        Assert.Equal(HttpStatusCode.OK, (await stranger.SendAsync(HttpMethod.Get, "/readyz")).Status);
        Assert.Matches("""(?m)^pathfleet_hosts\{.*status="ok"\} 2\b""", metrics);
        Assert.Matches("""(?m)^pathfleet_hosts\{.*status="failed"\} 1\b""", metrics);
        Assert.Matches("""(?m)^pathfleet_changes\{.*state="planned"\} 1\b""", metrics);
        Assert.Matches("""(?m)^pathfleet_alarms_open\S* 1\b""", metrics);
        Assert.Matches("""(?m)^pathfleet_last_reading_seconds\S* \d{10}\b""", metrics);
    }
}
