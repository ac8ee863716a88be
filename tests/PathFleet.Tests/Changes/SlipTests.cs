using System.Net;
using PathFleet.Harness;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class SlipTests(ChangeRig rig)
{
    [Fact]
    public async Task A_selection_that_would_be_ignored_or_a_null_for_every_host_is_refused_and_touches_nothing()
    {
        var hosts = await rig.AddHostsAsync(2);
        var change = await rig.PlanAsync(hosts);
        await change.ApproveAsync();
        var one = $$"""{"hosts": ["{{hosts[0].Name}}"]}""";

        await AssertRefusedAsync(change, ($"apply?hosts={hosts[0].Name}", null), ("apply", one), ("apply", "[1]"), ("apply?dryRun=true", "{}"));
        Assert.All(hosts, host => Assert.Empty(host.Writes));
        await change.PostAsync("apply?_=1", "{}");
        await change.WaitForAsync("applied");
        await AssertRefusedAsync(
            change,
            ("rollback", """{"hosts": null}"""),
            ("rollback", """{"Hosts": null}"""),
            ("rollback", "null"),
            ($"rollback?hosts={hosts[0].Name}", null),
            ("undo", """{"hosts": null}"""),
            ("follow-up", one));

        Assert.All(hosts, host => Assert.Equal(ChangeRig.Tidy, host.Path));
        await change.RollBackAsync("{}");
    }

    [Fact]
    public async Task A_null_beside_another_selection_still_works_and_alone_it_does_not()
    {
        var admin = await rig.Service.ClientAsync();
        var host = await rig.AddHostAsync();
        var expiresAt = rig.Clock.GetUtcNow().AddDays(1);
        string? none = null;

        await admin.ScanAsync(new { hosts = new[] { host.Name }, tags = none, all = none });
        await admin.PostAsync("waivers", new { rule = "duplicate", owner = "ops", reason = "known", expiresAt, host = host.Name, tag = none });
        var waiver = await admin.SendAsync(HttpMethod.Post, "waivers", new { rule = "duplicate", owner = "ops", reason = "known", expiresAt, host = none });
        var policy = await admin.SendAsync(HttpMethod.Put, "policies/slip", new { tags = none, forbidden = new[] { @"C:\Slip" } });

        Assert.Equal((HttpStatusCode.BadRequest, HttpStatusCode.BadRequest), (waiver.Status, policy.Status));
        Assert.Contains("every host", waiver.Detail);
    }

    [Fact]
    public async Task Every_route_that_writes_refuses_a_selection_in_its_address()
    {
        var admin = await rig.Service.ClientAsync();
        var paths = (await admin.GetAsync("/openapi/v1.json"))["paths"]!.AsObject();
        var routes = paths.SelectMany(path => path.Value!.AsObject().Where(method => method.Key != "get"), (path, method) => (method.Key, Path: path.Key)).ToList();

        foreach (var (method, path) in routes)
        {
            var parts = path.Replace("deliveries/{id}", $"deliveries/{Guid.Empty}", StringComparison.Ordinal).Split('/');
            var address = string.Join('/', parts.Select(part => part.StartsWith('{') ? "999999" : part));
            var reply = await admin.SendAsync(new HttpMethod(method), $"{address}?hosts=h0", "{}");
            Assert.True(reply.Detail.StartsWith("Unknown parameter 'hosts'", StringComparison.Ordinal), $"{method} {path}: {reply.Text}");
        }

        Assert.InRange(routes.Count, 50, int.MaxValue);
    }

    private static async Task AssertRefusedAsync(TestChange change, params (string Action, string? Body)[] requests)
    {
        foreach (var (action, body) in requests)
        {
            Assert.Equal((action, body, HttpStatusCode.BadRequest), (action, body, await change.TryAsync(action, body)));
        }
    }
}
