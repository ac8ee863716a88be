using System.Text.Json.Nodes;
using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes.Samba;

/// <summary>From a host list to a rollback, over real SMB and Remote Registry, with impacket as the witness.</summary>
public sealed class MainJobTests
{
    private const string Kept = $@"{StockWindows.Path};C:\Tools";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Hosts_of_every_kind_are_imported_scanned_on_a_schedule_cleaned_up_and_rolled_back()
    {
        var longEntries = string.Join(';', Enumerable.Range(0, 100).Select(number => $@"\\files\apps\{number:000}{new string('x', 184)}"));
        (string Name, SambaOptions Options, StoredValue Before, StoredValue After)[] kinds =
        [
            ("encrypted", new() { Encryption = SambaEncryption.Required }, StoredValue.FromText($@"C:\Tools;{StockWindows.Path};C:\Gone"), StoredValue.FromText(Kept)),
            ("long", new(), StoredValue.FromText($@"{Kept};{longEntries};C:\Gone"), StoredValue.FromText($"{Kept};{longEntries}")),
            ("signed", new(), StoredValue.FromText($@"{Kept};;c:/tools/"), StoredValue.FromText(Kept)),
            ("smb21", new() { MaxProtocol = "SMB2_10" }, StoredValue.FromText(@"C:\Windows\System32;C:\Gone", RegistryType.Sz), StoredValue.FromText(@"C:\Windows\System32", RegistryType.Sz)),
        ];
        await using var cleanup = new Cleanup();
        var hosts = await Task.WhenAll(kinds.Select(kind => StartAsync(cleanup, kind.Options, kind.Before)));
        await using var service = await TestService.StartAsync();
        var desk = new ChangeDesk(await service.ClientAsync(Role.Operator), await service.ClientAsync(Role.Approver));
        var api = desk.Author;
        await (await service.ClientAsync()).PostAsync("credentials", new { name = "lab", SambaHost.Admin.Username, SambaHost.Admin.Password, scope = new[] { "127.0.0.0/8" } });

        var dead = Loopback.NewAddress();
        var rows = kinds.Zip(hosts, (kind, host) => $"{kind.Name},{host.Address},{host.Port}").Prepend($"dead,{dead},{Loopback.FreePort(dead)}");
        Assert.Equal(5, (int)(await api.PostAsync("hosts/import?credential=lab", new StringContent(string.Join("\r\n", rows.Prepend("Name,Address,Port")))))["added"]!);

        await api.PostAsync("schedules", new { name = "often", cron = "* * * * * ?", all = true });
        await Wait.UntilAsync(() => api.GetAsync("scans"), scans => Items(scans).Any(scan => (string?)scan["state"] == "completed"));
        (await api.SendAsync(HttpMethod.Delete, "schedules/often")).Success();
        Assert.Equal("unreachable", (string?)(await api.GetAsync("hosts/dead"))["error"]!["kind"]);
        Assert.InRange((int)(await api.GetAsync("hosts/long"))["path"]!["length"]!, 20_000, 21_000);
        foreach (var (report, host) in new[] { ("ordering", "encrypted"), ("length", "long"), ("duplicates", "signed"), ("invalid", "smb21") })
        {
            Assert.Contains($"\"{host}\"", (await api.GetAsync($"reports/{report}?limit=1000")).ToJsonString());
        }

        var change = await desk.DraftAsync("changes", new { title = "Clean up", all = true, fixes = ChangeDesk.CleanUp.Append(new { kind = "reorder" }) });
        Assert.Equal("unreachable pending pending pending pending", await change.StatesAsync());
        Assert.Equal(kinds.Select(kind => kind.Before), await ReadAsync(KeyPath.MachineEnvironment, "Path"));
        Assert.All(await ReadAsync(KeyPath.Backups, "PATH_backup_0"), Assert.Null);

        await change.ApplyAsync();
        Assert.Equal("unreachable applied applied applied applied", await change.StatesAsync());
        Assert.Equal(kinds.Select(kind => kind.After), await ReadAsync(KeyPath.MachineEnvironment, "Path"));
        Assert.Equal(kinds.Select(kind => kind.Before), await ReadAsync(KeyPath.Backups, "PATH_backup_0"));
        Assert.Equal(kinds[1].Before.Text, (string?)Items(await api.GetAsync("hosts/long/backups")).Single()["raw"]);

        await change.RollBackAsync();
        Assert.Equal("unreachable rolled-back rolled-back rolled-back rolled-back", await change.StatesAsync());
        Assert.Equal(kinds.Select(kind => kind.Before), await ReadAsync(KeyPath.MachineEnvironment, "Path"));
        Assert.Equal(kinds.Select(kind => kind.Before), await ReadAsync(KeyPath.Backups, "PATH_backup_0"));
        Assert.Equal(kinds.Select(kind => kind.After), await ReadAsync(KeyPath.Backups, "PATH_backup_1"));

        Task<StoredValue?[]> ReadAsync(KeyPath key, string name) => Task.WhenAll(hosts.Select(host => host.ReadValueAsync(key, name, Cancellation)));
    }

    [Fact]
    public async Task An_account_that_may_only_read_fails_its_host_and_halts_the_rollout()
    {
        await using var cleanup = new Cleanup();
        var host = await StartAsync(cleanup, new SambaOptions(), RelayedHost.Untidy);
        await using var service = await TestService.StartAsync();
        var desk = new ChangeDesk(await service.ClientAsync(), await service.ClientAsync(Role.Approver));
        await desk.Author.PostAsync("credentials", new { name = "reader", SambaHost.User.Username, SambaHost.User.Password, scope = new[] { "127.0.0.0/8" } });
        await desk.Author.PostAsync("hosts", new { hosts = new[] { new { name = "locked", host.Address, host.Port } } });

        var change = await (await desk.PlanAsync(["locked"])).ApplyAsync("halted");

        Assert.Equal(("failed", RelayedHost.Untidy), (await change.StatesAsync(), await host.ReadPathAsync(Cancellation)));
        Assert.Contains("denied", (string?)(await change.HostAsync())["reason"]);
    }

    private static IEnumerable<JsonNode> Items(JsonNode list) => list["items"]!.AsArray().OfType<JsonNode>();

    private static async Task<SambaHost> StartAsync(Cleanup cleanup, SambaOptions options, StoredValue path)
    {
        var host = await cleanup.AddAsync(SambaHost.StartAsync(options, Cancellation));
        await host.Drives.CreateFilesAsync([@"C:\Tools\find.exe"], Cancellation);
        await host.SetValueAsync(KeyPath.MachineEnvironment, "Path", path, Cancellation);
        return host;
    }
}
