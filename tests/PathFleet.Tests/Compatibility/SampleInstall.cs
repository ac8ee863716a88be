using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Compatibility;

/// <summary>What was known of a small, lived-in install, so that a copy or a later version can be held to it.</summary>
/// <param name="Answers">What the API said, by route.</param>
/// <param name="Writes">What PathFleet wrote to the host web01, its backup included.</param>
internal sealed record SampleInstall(DateTimeOffset WrittenAt, string Token, Dictionary<string, JsonNode> Answers, IReadOnlyList<SampleWrite> Writes)
{
    private const string Password = "the hosts' pässword";
    private const string Untidy = SimulatedHost.StockPath + @";C:\Gone;C:\Tools;C:\Tools\";

    private static readonly string[] Routes =
    [
        "credentials", "hosts", "hosts/web01", "hosts/web02", "hosts/db01", "hosts/web01/snapshots", "hosts/web02/timeline", "alarms", "scans", "schedules",
        "policies", "waivers", "reports/invalid", "reports/policy", "changes/1", "changes/1/hosts", "changes/2", "changes/2/hosts", "webhooks", "users",
    ];

    public static SimulatedFleet Hosts()
    {
        var fleet = new SimulatedFleet();
        foreach (var name in new[] { "web01", "web02" })
        {
            fleet.Add(name).AddFolder(@"C:\Tools", "tool.exe").SetPath(Untidy).AddUser("S-1-5-21-1-2-3-1001", "deploy", @"C:\Tools").Password = Password;
        }

        return fleet;
    }

    public static Task<TestService> StartAsync(TestInstall install, SimulatedFleet hosts, TimeProvider? time = null) =>
        TestService.StartAsync(install, services => services.AddSingleton<IHostConnector>(hosts).AddSingleton(time ?? TimeProvider.System));

    /// <summary>Leaves change 1 applied on web01, change 2 awaiting approval, an alarm on web02, and db01 unreachable.</summary>
    public static async Task<SampleInstall> FillAsync(TestService service, SimulatedFleet hosts)
    {
        var (api, approver) = (await service.ClientAsync(), await service.ClientAsync(Role.Approver));
        await api.PostAsync("credentials", new { name = "main", username = "svc-pathfleet", domain = "CORP", password = Password, scope = new[] { "*" } });
        await api.PostAsync("hosts", new { hosts = new[] { "web01", "web02", "db01" }.Select(name => new { name, credential = "main", tags = new[] { name[..^2] } }) });
        await api.PostAsync("policies", new { name = "web", tags = new[] { "web" }, required = new[] { @"C:\Agent" } });
        await api.PostAsync("waivers", new { rule = "missing-folder", host = "web02", owner = "Web team", reason = "Comes back soon", expiresAt = DateTimeOffset.UtcNow.AddDays(30) });
        await api.PostAsync("webhooks", new { name = "chat", url = "http://127.0.0.1:1/hook" });
        (await api.SendAsync(HttpMethod.Patch, "webhooks/chat", new { enabled = false })).Success();
        await api.ScanAllAsync();

        await api.PostAsync("changes", new { title = "Clean up", hosts = new[] { "web01" }, fixes = new[] { new { kind = "remove-duplicates" }, new { kind = "remove-invalid" } } });
        await approver.ApproveAsync("changes/1");
        await api.PostAsync("changes/1/apply");
        await api.WaitForStateAsync("changes/1", "applied");

        hosts["web02"].SetPath(@"C:\Tools");
        await api.ScanAllAsync();
        await api.PostAsync("changes", new { title = "Mend", hosts = new[] { "web02" }, fixes = new[] { new { kind = "restore-windows-entries" } } });
        await api.WaitForStateAsync("changes/2", "planned");

        var answers = new Dictionary<string, JsonNode> { ["activity?action=change"] = await api.GetAsync("activity?action=change") };
        foreach (var route in Routes)
        {
            answers[route] = await api.GetAsync(route);
            Assert.NotEqual(0, (int?)answers[route]["total"]);
        }

        return new SampleInstall(DateTimeOffset.UtcNow, api.Token!, answers, [.. hosts["web01"].Writes.Select(SampleWrite.Of)]);
    }

    /// <summary>Opens the install with its old token, and finds that it says the same, can still log on, and can still roll back.</summary>
    public async Task AssertWholeAsync(TestInstall install)
    {
        var hosts = Hosts();
        foreach (var write in Writes)
        {
            write.ApplyTo(hosts["web01"]);
        }

        await using var service = await StartAsync(install, hosts, new ShiftedClock { Shift = WrittenAt - DateTimeOffset.UtcNow });
        var api = new ApiClient(service.Address, Token);

        // A restored database first asks the hosts what they hold.
        await Wait.UntilAsync(() => api.GetAsync("changes/1/hosts"), page => page["items"]!.AsArray().All(host => !(bool)host!["unverified"]!));
        await Wait.UntilAsync(() => api.GetAsync("changes/2/hosts"), page => page["items"]!.AsArray().All(host => !(bool)host!["unverified"]!));
        foreach (var (route, answer) in Answers)
        {
            JsonSubset.Assert(answer, await api.GetAsync(route), route);
        }

        Assert.Equal(Untidy, (string?)Assert.Single((await api.GetAsync("hosts/web01/backups"))["items"]!.AsArray())!["raw"]);
        Assert.NotEqual(Untidy, hosts["web01"].Path!.Text);
        await api.PostAsync("changes/1/rollback");
        await api.WaitForStateAsync("changes/1", "rolled-back");
        Assert.Equal(Hosts()["web01"].Path, hosts["web01"].Path);

        // A plan that was waiting keeps its digest and its order, and writes what it showed.
        hosts["web02"].SetPath(@"C:\Tools");
        var approver = await service.ClientAsync(Role.Approver, "approver2");
        var order = (string?)(await api.GetAsync("changes/2"))["rollout"]!["order"];
        Assert.Equal((string?)Answers["changes/2"]["rollout"]!["order"] ?? "name", order);
        await approver.PostAsync("changes/2/approve", new { digest = (string?)Answers["changes/2"]["digest"] });
        await api.PostAsync("changes/2/apply");
        await api.WaitForStateAsync("changes/2", "applied");
        Assert.Equal((string?)Answers["changes/2/hosts"]["items"]![0]!["after"]!["raw"], hosts["web02"].Path!.Text);

        // New rows must not collide with the ids that came with the data.
        await api.PostAsync("hosts", new { hosts = new[] { new { name = "web03" } } });
        Assert.Equal(4, (int)(await api.ScanAllAsync())["total"]!);
    }
}

internal sealed record SampleWrite(string Key, string Name, RegistryType Type, byte[]? Bytes)
{
    public static SampleWrite Of(SimulatedWrite write) => new(write.Key.SubKey, write.Name, write.Value?.Type ?? default, write.Value?.Bytes.ToArray());

    public void ApplyTo(SimulatedHost host) => host.SetValue(KeyPath.Machine(Key), Name, Bytes is null ? null : new StoredValue(Type, Bytes));
}
