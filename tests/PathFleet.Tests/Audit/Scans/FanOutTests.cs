using PathFleet.Harness;

namespace PathFleet.Tests.Audit.Scans;

[Trait("Runs", "once")]
public sealed class FanOutTests
{
    [Fact]
    public async Task Silent_hosts_hold_up_no_others_and_never_more_than_the_limit_are_read_at_once()
    {
        await using var fleet = await ScanRig.StartAsync(("PathFleet:Scans:Concurrency", "4"), ("PathFleet:Connection:ConnectTimeout", "00:00:00.2"));
        var (hosts, wake) = (await fleet.AddAsync(60), new TaskCompletionSource());
        fleet.Hosts.Fleet.Latency = TimeSpan.FromMilliseconds(1);
        Array.ForEach(hosts[..20], host => fleet.Hosts.Silent[host.Name] = wake.Task);

        var scan = await fleet.BeginScanAsync(hosts);
        await Wait.UntilAsync(() => fleet.Api.GetAsync(scan), reply => (int)reply["done"]! == 40);
        wake.SetResult();

        Assert.Equal(0, (int)(await fleet.Api.WaitForStateAsync(scan, "completed"))["failed"]!);
        Assert.InRange(fleet.Hosts.SessionCounts.Max(), 2, 4);
    }

    [Fact]
    public async Task A_host_that_never_answers_or_stops_halfway_times_out()
    {
        await using var fleet = await ScanRig.StartAsync(("PathFleet:Scans:HostDeadline", "00:00:00.2"));
        var hosts = await fleet.AddAsync(2);
        fleet.Hosts.Silent[hosts[0].Name] = fleet.Hosts.Stalled[hosts[1].Name] = WatchedHosts.Forever;

        var scan = await fleet.ScanAsync(hosts);

        var timedOut = await fleet.ItemsAsync($"scans/{scan["id"]}/hosts?errorKind=timeout");
        Assert.Equal(2, timedOut.Length);
        Assert.All(timedOut, host => Assert.Contains("HostDeadline", (string?)host["error"]!["remedy"]));
        Assert.Equal(0, fleet.Hosts.Sessions);
    }
}
