using System.Text.RegularExpressions;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;
using PathFleet.Tests.Audit.Scans;

namespace PathFleet.Tests.Audit.HostViews;

public sealed partial class StandingTests
{
    [Fact]
    public async Task Each_host_is_in_one_tile_and_the_trend_follows_a_write()
    {
        await using var fleet = await ScanRig.StartAsync();
        var hosts = await fleet.AddAsync(6);
        var (alarmed, failed, broken, untidy, clean, unscanned) = (hosts[0], hosts[1], hosts[2], hosts[3], hosts[4], hosts[5]);
        broken.SetPath(@"C:\Gone");
        untidy.AppendPath(@"C:\Gone");
        await fleet.ScanAsync(hosts[..5]);
        failed.Failure = HostErrorKind.LogonFailed;
        alarmed.SetPath(SimulatedHost.StockPath.Replace("%SystemRoot%", @"C:\Windows", StringComparison.OrdinalIgnoreCase));
        await fleet.ScanAsync(alarmed, failed);
        using var browser = new FormClient(fleet.Service.Address);
        await browser.GetAsync((await fleet.Service.SignInLinkAsync(Role.Viewer)).PathAndQuery);

        (string Filter, SimulatedHost[] Hosts)[] expected =
        [
            ("standing=alarmed", [alarmed]), ("standing=unknown", [failed, unscanned]), ("standing=errors", [broken]),
            ("standing=warnings", [untidy]), ("standing=clean", [clean]), ("severity=clean", [clean]),
        ];
        foreach (var (filter, listed) in expected)
        {
            Assert.Equal(listed.Select(host => host.Name), (await fleet.ItemsAsync($"hosts?{filter}")).Each("name"));
        }

        var overview = await browser.GetAsync("/");
        Assert.Equal(["6", "1", "1", "1", "1", "2"], Tile().Matches(overview.Html).Select(tile => tile.Groups[1].Value));
        Assert.Contains(">2 warnings<", overview.Html);

        await fleet.WriteAsync(untidy, SimulatedHost.StockPath);

        var today = (await fleet.ItemsAsync("totals"))[^1];
        Assert.Equal((1, 2), ((int)today["warnings"]!, (int)today["cleanHosts"]!));
        Assert.Contains(">1 warning<", (await browser.GetAsync("/")).Html);
    }

    [GeneratedRegex(@"</span> <strong>(\d+)</strong>")]
    private static partial Regex Tile();
}
