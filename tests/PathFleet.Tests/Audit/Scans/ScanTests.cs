using System.Net;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Audit.Scans;

public sealed class ScanTests(ScanRig fleet) : IClassFixture<ScanRig>
{
    [Fact]
    public async Task A_scan_gives_each_host_its_path_and_findings()
    {
        var hosts = await fleet.AddAsync(2);
        hosts[1].AppendPath(@"C:\Gone", @"c:\windows\");
        Assert.Equal("new", (string?)(await fleet.DetailAsync(hosts[0]))["status"]);

        var scan = await fleet.ScanAsync(hosts);

        Assert.Equal((2, 2, 0), ((int)scan["total"]!, (int)scan["done"]!, (int)scan["failed"]!));
        var (stock, messy) = (await fleet.DetailAsync(hosts[0]), await fleet.DetailAsync(hosts[1]));
        Assert.Equal(("ok", SimulatedHost.StockPath, "REG_EXPAND_SZ"), ((string?)stock["status"], (string?)stock["path"]!["raw"], (string?)stock["path"]!["type"]));
        Assert.Equal((138, 128), ((int)stock["path"]!["length"]!, (int)stock["path"]!["expandedLength"]!));
        Assert.Empty(stock["findings"]!.AsArray());
        Assert.Equal(["missing", "exists"], messy["path"]!["entries"].Each("folder")[5..]);
        Assert.Equal(["missing-folder", "duplicate"], messy["findings"].Each("rule"));
        Assert.Equal(["5", "6"], messy["findings"].Each("entry"));
    }

    [Fact]
    public async Task A_failed_scan_keeps_the_last_good_snapshot_marked_stale_until_the_host_answers_again()
    {
        var host = (await fleet.AddAsync()).AppendPath(@"C:\Gone");
        await fleet.ScanAsync(host);

        host.Failure = HostErrorKind.ServiceUnavailable;
        var scan = await fleet.ScanAsync(host);

        var failed = await fleet.DetailAsync(host);
        Assert.Equal((1, 1), ((int)scan["done"]!, (int)scan["failed"]!));
        Assert.Equal(("failed", true, "service-unavailable"), ((string?)failed["status"], (bool)failed["stale"]!, (string?)failed["error"]!["kind"]));
        Assert.Contains("Remote Registry", (string?)failed["error"]!["remedy"]);
        Assert.Equal(host.Path!.Text, (string?)failed["path"]!["raw"]);
        Assert.Equal(["missing-folder"], failed["findings"].Each("rule"));

        host.Failure = null;
        await fleet.ScanAsync(host);

        var mended = await fleet.DetailAsync(host);
        Assert.Equal(("ok", false, null), ((string?)mended["status"], (bool)mended["stale"]!, mended["error"]));
    }

    [Fact]
    public async Task A_host_that_was_never_read_has_an_error_and_no_path_and_can_be_retried_alone()
    {
        var hosts = await fleet.AddAsync(3);
        hosts[1].Failure = HostErrorKind.Unreachable;
        var first = await fleet.ScanAsync(hosts);

        var detail = await fleet.DetailAsync(hosts[1]);
        Assert.Equal(("failed", false, null), ((string?)detail["status"], (bool)detail["stale"]!, detail["path"]));
        Assert.Equal([hosts[1].Name], (await fleet.ItemsAsync($"scans/{first["id"]}/hosts?errorKind=unreachable")).Each("name"));

        hosts[1].Failure = null;
        var retry = await fleet.Api.WaitForStateAsync($"scans/{(await fleet.Api.PostAsync($"scans/{first["id"]}/retry"))["id"]}", "completed");
        Assert.Equal((1, 0), ((int)retry["total"]!, (int)retry["failed"]!));
        Assert.Equal(HttpStatusCode.Conflict, (await fleet.Api.SendAsync(HttpMethod.Post, $"scans/{retry["id"]}/retry")).Status);
    }

    [Fact]
    public async Task A_fault_in_a_transport_fails_that_host_alone()
    {
        var hosts = await fleet.AddAsync(2);
        fleet.Hosts.Stalled[hosts[0].Name] = Task.FromException(new InvalidOperationException());

        var scan = await fleet.ScanAsync(hosts);

        Assert.Equal(["failed", "ok"], (await fleet.ItemsAsync($"scans/{scan["id"]}/hosts")).Each("state"));
    }

    [Fact]
    public async Task Cancelling_keeps_what_was_read_and_hangs_up_on_the_rest()
    {
        var hosts = await fleet.AddAsync(2);
        fleet.Hosts.Stalled[hosts[1].Name] = WatchedHosts.Forever;
        var scan = await fleet.BeginScanAsync(hosts);
        await Wait.UntilAsync(() => fleet.Api.GetAsync(scan), reply => (int)reply["done"]! == 1 && fleet.Hosts.Asked.Contains(hosts[1].Name));

        Assert.Equal("cancelled", (string?)(await fleet.Api.PostAsync($"{scan}/cancel"))["state"]);

        await Wait.UntilAsync(() => fleet.Hosts.Sessions == 0);
        Assert.Equal(["ok", "skipped"], (await fleet.ItemsAsync($"{scan}/hosts")).Each("state"));
        Assert.Equal("new", (string?)(await fleet.DetailAsync(hosts[1]))["status"]);
    }

    [Fact]
    public async Task A_slow_scan_never_overwrites_what_a_later_one_has_read()
    {
        var (host, release) = (await fleet.AddAsync(), new TaskCompletionSource());
        fleet.Hosts.Stalled[host.Name] = release.Task;
        var slow = await fleet.BeginScanAsync(host);
        await Wait.UntilAsync(() => fleet.Hosts.Asked.Contains(host.Name));
        fleet.Hosts.Stalled.TryRemove(host.Name, out _);
        await fleet.ScanAsync(host.Install(@"C:\Newer"));

        release.SetResult();
        await fleet.Api.WaitForStateAsync(slow, "completed");

        Assert.EndsWith(@"C:\Newer", (string?)(await fleet.DetailAsync(host))["path"]!["raw"]);
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"hosts":[]}""")]
    [InlineData("""{"all":false}""")]
    [InlineData("""{"hosts":["nobody.test"]}""")]
    [InlineData("""{"all":true,"tag":["web"]}""")]
    public async Task A_selection_that_is_empty_or_mistyped_is_refused(string body) =>
        Assert.Equal(HttpStatusCode.BadRequest, (await fleet.Api.SendAsync(HttpMethod.Post, "scans", body)).Status);

    [Fact]
    public async Task Only_an_operator_starts_a_scan_and_a_completed_one_cannot_be_cancelled()
    {
        var host = await fleet.AddAsync();
        var (viewer, worker) = (await fleet.Service.ClientAsync(Role.Viewer), await fleet.Service.ClientAsync(Role.Operator));
        var body = new { hosts = new[] { host.Name } };

        Assert.Equal(HttpStatusCode.Forbidden, (await viewer.SendAsync(HttpMethod.Post, "scans", body)).Status);
        var started = await worker.SendAsync(HttpMethod.Post, "scans", body);
        Assert.Equal(HttpStatusCode.Accepted, started.Status);
        await viewer.WaitForStateAsync($"scans/{started.Json["id"]}", "completed");
        Assert.Equal(HttpStatusCode.Conflict, (await worker.SendAsync(HttpMethod.Post, $"scans/{started.Json["id"]}/cancel")).Status);
        Assert.Equal(["operator1"], (await fleet.ItemsAsync($"activity?action=scan.started&subject={started.Json["id"]}")).Each("actor"));
    }
}
