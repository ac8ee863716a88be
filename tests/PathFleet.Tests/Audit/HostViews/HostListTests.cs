using System.Net;
using PathFleet.Remote;
using PathFleet.Tests.Audit.Scans;

namespace PathFleet.Tests.Audit.HostViews;

public sealed class HostListTests(ScanRig fleet) : IClassFixture<ScanRig>
{
    [Fact]
    public async Task Hosts_are_filtered_sorted_and_paged()
    {
        var hosts = await fleet.AddAsync(5, "listed");
        hosts[1].AppendPath(@"C:\Windows");
        hosts[2].SetPath(@"C:\Nowhere");
        hosts[3].Failure = HostErrorKind.Unreachable;
        await fleet.ScanAsync(hosts[..4]);
        hosts[1].Failure = HostErrorKind.Timeout;
        await fleet.ScanAsync(hosts[1]);

        (string Query, int[] Hosts)[] cases =
        [
            ("", [0, 1, 2, 3, 4]), ("limit=2&offset=1", [1, 2]), ($"q={hosts[2].Name[2..].ToUpperInvariant()}", [2]), ("q=%25", []),
            ("status=new", [4]), ("status=ok", [0, 2]), ("status=failed", [1, 3]), ("errorKind=timeout", [1]), ("stale=true", [1]), ("stale=false", [0, 2, 3, 4]),
            ("rule=duplicate", [1]), ("report=invalid", [2]), ("severity=error", [2]), ("severity=clean", [0]),
            ("minLength=129", [1]), ("maxLength=128", [0, 2]), ("restartPending=true", []), ("restartPending=false&alarmed=false", [0, 1, 2, 3, 4]),
            ("sort=-name", [4, 3, 2, 1, 0]), ("sort=-length", [1, 0, 2, 3, 4]), ("sort=entries", [3, 4, 2, 0, 1]), ("sort=-findings", [2, 1, 0, 3, 4]),
            ("sort=status", [1, 3, 4, 0, 2]), ("sort=-scanned&limit=1", [1]),
        ];
        foreach (var (query, expected) in cases)
        {
            var found = (await fleet.ItemsAsync($"hosts?tag=listed&{query}")).Each("name").Select(name => Array.FindIndex(hosts, host => host.Name == name));
            Assert.Equal((query, string.Join(' ', expected)), (query, string.Join(' ', found)));
        }

        Assert.Equal(5, (int)(await fleet.Api.GetAsync("hosts?tag=listed&limit=1"))["total"]!);
    }

    [Theory]
    [InlineData("status=fine")]
    [InlineData("rule=duplicates")]
    [InlineData("sort=age")]
    [InlineData("limit=1001")]
    public async Task A_mistyped_filter_is_refused(string query) => Assert.Equal(HttpStatusCode.BadRequest, (await fleet.Api.SendAsync(HttpMethod.Get, $"hosts?{query}")).Status);

    [Fact]
    public async Task A_host_shows_each_loaded_users_path_with_what_it_repeats()
    {
        var host = (await fleet.AddAsync()).AddFolder(@"C:\Users\ana\bin").AddUser("S-1-5-21-1-2-3-1001", "ana", @"%USERPROFILE%\bin;C:\Windows");
        await fleet.ScanAsync(host);

        var user = (await fleet.DetailAsync(host))["users"]!.AsArray().Single(user => (string?)user!["name"] == "ana")!;

        Assert.EndsWith(@"OpenSSH\;C:\Users\ana\bin;C:\Windows", (string?)user["effective"]);
        Assert.Equal((156, 27), ((int)user["effectiveLength"]!, (int)user["path"]!["expandedLength"]!));
        Assert.Equal(["1"], user["repeats"].Each("userEntry"));
    }

    [Fact]
    public async Task Findings_follow_policy_tags_and_waivers_without_a_rescan()
    {
        var (tagged, other) = (await fleet.AddAsync("strict"), await fleet.AddAsync());
        await fleet.ScanAsync(tagged, other);

        await fleet.Api.PostAsync("policies", """{"name":"strict","tags":["strict"],"required":["C:\\Agent"]}""");
        await UntilAsync(tagged.Name);
        await fleet.Api.PostAsync("hosts/tag", new { hosts = new[] { other.Name }, add = (string[])["strict"] });
        await UntilAsync(tagged.Name, other.Name);
        await fleet.Api.PostAsync("waivers", new { rule = "required-entry", host = tagged.Name, owner = "ops", reason = "Retiring", expiresAt = DateTimeOffset.UtcNow.AddDays(1) });
        await UntilAsync(other.Name);

        Assert.Equal(["required-entry"], (await fleet.DetailAsync(tagged))["waived"].Each("rule"));
        Assert.Single(fleet.Hosts.Dialled, tagged.Name);

        Task UntilAsync(params string[] names) => Harness.Wait.UntilAsync(() => fleet.ItemsAsync("hosts?rule=required-entry"), hosts => hosts.Each("name").SequenceEqual(names));
    }
}
