using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class RestoreTests(ChangeRig rig)
{
    [Fact]
    public async Task Scripts_backups_are_listed_by_number_kept_and_can_be_restored()
    {
        var hosts = await rig.AddHostsAsync(2);
        var old = StoredValue.FromText(@"C:\Windows\system32;C:\Windows;C:\Windows\System32\Wbem;C:\Windows\System32\WindowsPowerShell\v1.0\;C:\Windows\System32\OpenSSH\", RegistryType.Sz);
        hosts[0].SetValue(KeyPath.Backups, "PATH_backup_9", @"C:\Nine").SetValue(KeyPath.Backups, "path_backup_10", old).SetValue(KeyPath.Backups, "PATH_backup_2", @"C:\Two")
            .SetValue(KeyPath.Backups, "Note", "not a backup");

        var change = await (await rig.PlanAsync(hosts, [new { kind = "restore", backup = "PATH_backup_10" }])).ApplyAsync();

        Assert.Equal(("applied refused", old), (await change.StatesAsync(), hosts[0].Path));
        var backups = (await rig.Desk.Author.GetAsync($"hosts/{hosts[0].Name}/backups"))["items"]!.AsArray();
        Assert.Equal(
            [$"PATH_backup_11 REG_EXPAND_SZ {change.Id}", "path_backup_10 REG_SZ ", "PATH_backup_9 REG_SZ ", "PATH_backup_2 REG_SZ "],
            backups.Select(backup => $"{backup!["name"]} {backup["type"]} {backup["changeId"]}"));
        Assert.Equal(ChangeRig.Untidy.Text, (string?)backups[0]!["raw"]);
    }

    [Fact]
    public async Task A_snapshot_restores_its_own_host_and_no_other()
    {
        var hosts = await rig.AddHostsAsync(2);
        await rig.ScanAsync(hosts);
        var snapshot = (long)(await rig.Desk.Author.GetAsync($"hosts/{hosts[0].Name}/snapshots"))["items"]![0]!["id"]!;
        Array.ForEach(hosts, host => host.Path = null);

        var change = await (await rig.PlanAsync(hosts, [new { kind = "restore", snapshot }])).ApplyAsync();

        Assert.Equal(("applied refused", ChangeRig.Untidy), (await change.StatesAsync(), hosts[0].Path));
    }

    [Fact]
    public async Task Text_and_a_reg_export_restore_the_same_value()
    {
        var export = $"""
            Windows Registry Editor Version 5.00

            [HKEY_LOCAL_MACHINE\SYSTEM\CurrentControlSet\Control\Session Manager\Environment]
            "Path"=hex(2):{string.Join(',', ChangeRig.Tidy.Bytes.ToArray().Select(part => $"{part:x2}"))}
            """;
        foreach (var value in new[] { export, ChangeRig.Tidy.Text + "\r\n" })
        {
            var host = (await rig.AddHostAsync()).SetPath(@"C:\Wiped");

            await (await rig.PlanAsync([host], [new { kind = "restore", value }])).ApplyAsync();

            Assert.Equal(ChangeRig.Tidy, host.Path);
        }
    }

    [Fact]
    public async Task A_truncation_is_mended_from_its_finding_and_later_additions_stay()
    {
        var host = (await rig.AddHostAsync()).SetPath(SimulatedHost.StockPath);
        Enumerable.Range(0, 40).ToList().ForEach(number => host.Install($@"C:\Program Files\Vendor\Product{number}\bin"));
        var whole = host.Path!.Text;
        await rig.ScanAsync(host);
        await rig.ScanAsync(host.SetPath(whole[..1024]));
        host.Install(@"C:\Later");

        await (await rig.Desk.DraftAsync("changes/from-findings", new { hosts = new[] { host.Name }, rule = "truncated" })).ApplyAsync();

        Assert.Equal($@"{whole};C:\Later", host.Path!.Text);
    }
}
