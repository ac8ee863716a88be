using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Transports;

[Trait("Runs", "once")]
public sealed class CimServiceTests
{
    private const string Clean = $@"{StockWindows.Path};C:\Tools";

    [Fact]
    public async Task A_host_is_scanned_cleaned_up_and_rolled_back_over_CIM()
    {
        var before = StoredValue.FromText($@"{Clean};C:\Gone;c:\tools\");
        await using var host = WinRmHost.Start();
        host.Windows.SetPath(before.Text);
        host.Windows.Disk.File(@"C:\Tools\find.exe");
        host.Windows.Services.AddRange([("W3SVC", host.Windows.StartedAt), ("Spooler", null)]);
        await using var service = await TestService.StartAsync();
        var (api, approver) = (await service.ClientAsync(), await service.ClientAsync(Role.Approver));
        await api.AddCredentialAsync(WinRmHost.Admin);
        await api.AddHostsAsync(host.Target());

        await api.ScanAllAsync();
        var scanned = await api.GetAsync("hosts/lab");
        Assert.Equal((before.Text, "REG_EXPAND_SZ"), ((string?)scanned["path"]!["raw"], (string?)scanned["path"]!["type"]));
        Assert.Equal(["duplicate", "missing-folder", "shadowed-command"], scanned["findings"]!.AsArray().Select(finding => (string?)finding!["rule"]).Order());

        var change = await api.PlanCleanUpAsync();
        Assert.Equal(Clean, (string?)(await api.OnlyHostAsync(change))["after"]!["raw"]);
        Assert.Null(host.Windows.Registry.Values(KeyPath.Backups));

        var applied = await approver.ApproveAndApplyAsync(change);
        Assert.Equal(("applied", StoredValue.FromText(Clean)), ((string?)applied["state"], host.Windows.Path));
        Assert.Equal("W3SVC", (string?)Assert.Single(applied["staleServices"]!.AsArray()));
        Assert.Equal(before, host.Windows.Registry.Get(KeyPath.Backups, "PATH_backup_0"));
        Assert.Equal(before.Text, (string?)(await api.GetAsync("hosts/lab/backups"))["items"]![0]!["raw"]);

        Assert.Equal(("rolled-back", before), ((string?)(await api.RollBackAsync(change))["state"], host.Windows.Path));
        Assert.Equal(0, host.Windows.ExpandedReads);
    }
}
