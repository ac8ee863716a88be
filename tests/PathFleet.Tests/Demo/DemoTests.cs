using System.Net;
using PathFleet.Audit.HostViews;
using PathFleet.Core.Commands;
using PathFleet.Core.Rules;
using PathFleet.Demo;
using PathFleet.Harness;
using PathFleet.Platform.Configuration;
using PathFleet.Tests.Audit.Reports;

namespace PathFleet.Tests.Demo;

public sealed class DemoTests(DemoTests.RunningDemo demo) : IClassFixture<DemoTests.RunningDemo>
{
    [Fact]
    public async Task Every_rule_fires_somewhere_and_most_hosts_are_well()
    {
        var rules = (await demo.Api.GetAsync("reports"))["reports"]!.AsArray().SelectMany(report => report!["rules"]!.AsArray()).ToList();

        Assert.Equal(RuleCatalog.All.Count, rules.Count);
        Assert.Empty(rules.Where(rule => (int)rule!["hosts"]! == 0).Select(rule => rule!["rule"]));
        Assert.InRange((int)(await demo.Api.GetAsync("hosts?severity=clean"))["total"]!, DemoPlan.DefaultHosts / 2, DemoPlan.DefaultHosts);
    }

    [Fact]
    public async Task A_few_hosts_fail_in_each_way()
    {
        var failed = (await demo.Api.GetAsync("hosts?status=failed"))["items"]!.AsArray();

        Assert.Equal(
            ["access-denied", "credential-suspended", "insecure", "logon-failed", "out-of-scope", "protocol", "service-unavailable", "timeout", "unreachable"],
            failed.Select(host => $"{host!["error"]!["kind"]}").Distinct().Order());
        Assert.InRange(failed.Count, 1, DemoPlan.DefaultHosts / 10);
    }

    [Fact]
    public async Task There_is_a_past_with_every_kind_of_alarm()
    {
        var kinds = ScannedFleet.Lines((await demo.Api.GetAsync("alarms"))["items"], "kind").Distinct();

        Assert.Equal(["entry-returned", "flattened", "truncation", "wipe"], kinds.Order());
        Assert.Equal(["active", "active"], ScannedFleet.Lines((await demo.Api.GetAsync("waivers"))["items"], "state"));
    }

    [Theory]
    [InlineData("java")]
    [InlineData("find")]
    [InlineData("oci.dll")]
    [InlineData("kernel32.dll")]
    [InlineData("dotnet.exe")]
    public async Task The_fleet_wide_look_up_agrees_with_each_host_resolved_alone(string command)
    {
        var found = ScannedFleet.Lines((await demo.Api.GetAsync($"commands/{command}/hosts?limit=1000"))["items"], "host", "file", "hides", "unlistedAhead");

        Assert.NotEmpty(found);
        Assert.Equal(
            demo.Resolvers.Select(host => (host.Key, Found: host.Value.Resolve(command)))
                .Select(host => $"{host.Key}|{host.Found.Winner}|{string.Join(',', host.Found.Losers)}|{string.Join(',', host.Found.UnlistedAhead)}")
                .Order(),
            found.Order());
    }

    [Theory]
    [InlineData("/api/v1/hosts", HttpStatusCode.OK)]
    [InlineData("/api/v1/hosts/nobody", HttpStatusCode.NotFound)]
    public async Task Every_reply_says_that_the_hosts_are_simulated(string path, HttpStatusCode status)
    {
        using var response = await demo.Api.Http.GetAsync(path, TestContext.Current.CancellationToken);

        Assert.Equal(status, response.StatusCode);
        Assert.Equal(["true"], response.Headers.GetValues("PathFleet-Simulated"));
    }

    public sealed class RunningDemo : IAsyncLifetime
    {
        private TestService _service = null!;

        internal ApiClient Api { get; private set; } = null!;

        internal Dictionary<string, CommandResolver> Resolvers { get; } = [];

        public async ValueTask InitializeAsync()
        {
            _service = await TestService.StartAsync(services => services.AddDemo(new DemoPlan(DemoPlan.DefaultHosts, DemoPlan.DefaultSeed)));
            Api = await _service.ClientAsync();
            await Api.WaitForStateAsync("scans/1", "completed");
            foreach (var name in ScannedFleet.Lines((await Api.GetAsync("hosts?limit=1000"))["items"], "name"))
            {
                if ((await _service.UseAsync((HostDetailQuery details) => details.GetAsync(name, CancellationToken.None))).Analysis is { } analysis)
                {
                    Resolvers[name] = CommandResolver.For(analysis);
                }
            }
        }

        public ValueTask DisposeAsync() => _service.DisposeAsync();
    }
}
