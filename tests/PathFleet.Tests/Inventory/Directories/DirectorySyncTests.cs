using System.Net;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Inventory.Directories;
using PathFleet.Lab;
using PathFleet.Remote;
using PathFleet.Remote.Ldap;
using PathFleet.Storage;
using PathFleet.Storage.Access;
using PathFleet.Storage.Hosts;
using static PathFleet.Lab.DomainComputers;

namespace PathFleet.Tests.Inventory.Directories;

public sealed class DirectorySyncTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Hosts_follow_the_directory_and_one_that_disappears_is_marked_and_kept()
    {
        const string Top = $"OU=Estate,{SambaDomain.BaseDn}", Web = $"OU=Web Farm,{Top}";
        var domain = await SambaDomain.GetAsync(Cancel);
        await ApplyAsync(domain, [Unit(Top), Unit(Web), .. Enumerable.Range(1, 12).Select(number => Record($"ES{number}", Web))]);
        await using var service = await TestService.StartAsync(null, ("PathFleet:Directory:PageSize", "5"));
        var api = await AddSourceAsync(service, domain, SambaDomain.Admin, Top, cron: null);
        await api.PostAsync("hosts", """{"hosts": [{"name": "es1.lab.test", "port": 4450, "tags": ["mine"]}]}""");

        Assert.Equal("found 12, pages 3, added 11, updated 1, missing 0, leftAlone 0", Counts(await api.PostAsync("directories/ad/preview")));
        Assert.Single(await HostsAsync(service));
        Assert.Equal("found 12, pages 3, added 11, updated 1, missing 0, leftAlone 0", Counts(await api.PostAsync("directories/ad/sync")));
        Assert.Equal("found 12, pages 3, added 0, updated 0, missing 0, leftAlone 0", Counts(await api.PostAsync("directories/ad/sync")));
        var before = await HostsAsync(service);
        Assert.Equal("emea mine os:windows-server-2022 ou:estate ou:web-farm", Tags(before["es1.lab.test"]));

        await ApplyAsync(domain, Deletion("ES1", Web), Record("ES1", Top, "Windows Server 2025 Datacenter"), Deletion("ES2", Web));
        (await api.SendAsync(HttpMethod.Delete, "hosts/es3.lab.test")).Success();
        Assert.Equal("found 11, pages 3, added 0, updated 1, missing 1, leftAlone 1", Counts(await api.PostAsync("directories/ad/sync")));
        var after = await HostsAsync(service);
        Assert.Equal(("emea mine os:windows-server-2025 ou:estate", 4450), (Tags(after["es1.lab.test"]), after["es1.lab.test"].Port));
        Assert.Equal((before["es2.lab.test"].Id, Tags(before["es2.lab.test"])), (after["es2.lab.test"].Id, Tags(after["es2.lab.test"])));
        Assert.Equal("es2.lab.test", (string?)Assert.Single((await api.GetAsync("directories/ad/missing"))["items"]!.AsArray())!["name"]);
        Assert.DoesNotContain("es3.lab.test", after.Keys);

        await ApplyAsync(domain, Record("ES2", Web));
        Assert.Equal(0, (int)(await api.PostAsync("directories/ad/sync"))["missing"]!);

        var definition = (await api.GetAsync("directories/ad"))["definition"]!;
        definition["baseDn"] = $"OU=Typo,{SambaDomain.BaseDn}";
        (await api.SendAsync(HttpMethod.Put, "directories/ad", definition.ToJsonString())).Success();
        Assert.Equal(HttpStatusCode.BadGateway, (await api.SendAsync(HttpMethod.Post, "directories/ad/sync")).Status);
        Assert.Contains("OU=Typo", (string?)(await api.GetAsync("directories/ad"))["lastError"], StringComparison.Ordinal);
        Assert.All((await HostsAsync(service)).Values, host => Assert.Null(host.MissingSince));

        (await api.SendAsync(HttpMethod.Delete, "directories/ad")).Success();
        Assert.Equal(11, (await HostsAsync(service)).Count);
    }

    [Fact]
    [Trait("Runs", "once")]
    public async Task A_schedule_outlives_a_restart_and_a_stale_password_fails_only_twice()
    {
        var domain = await SambaDomain.GetAsync(Cancel);
        var user = await domain.CreateUserAsync("scheduled", Cancel);
        using var install = new TestInstall();
        await using (var first = await TestService.StartAsync(install))
        {
            var stale = new HostCredential { Username = user.Username, Domain = user.Domain, Password = "wrong" };
            var early = await AddSourceAsync(first, domain, stale, SambaDomain.BaseDn, cron: "* * * * * ?");
            await Wait.UntilAsync(() => early.GetAsync("directories/ad"), source => ((string?)source["lastError"])?.Contains("suspended", StringComparison.Ordinal) == true);
        }

        Assert.Equal(2, await domain.FailedLogonsAsync(user, Cancel));
        await using var service = await TestService.StartAsync(install);
        var api = await service.ClientAsync();
        (await api.SendAsync(HttpMethod.Patch, "credentials/reader", new { password = user.Password })).Success();
        var synced = await Wait.UntilAsync(() => api.GetAsync("directories/ad"), source => source["lastSyncAt"] is not null);
        Assert.Null(synced["lastError"]);
    }

    [Fact]
    public async Task A_bad_source_is_refused_and_a_server_outside_the_scope_is_never_dialled()
    {
        await using var service = await TestService.StartAsync();
        await using var server = new SilentListener();
        var api = await service.ClientAsync();
        await api.PostAsync("credentials", """{"name": "reader", "username": "u", "password": "p", "scope": ["*.lab.test"]}""");
        var good = $$"""{"name": "ad", "server": "{{server.Address}}", "port": {{server.Port}}, "baseDn": "DC=lab,DC=test", "credential": "reader", "cron": null}""";

        foreach (var (field, value) in new[] { ("server", "ldap://dc1"), ("baseDn", "Servers"), ("filter", "(a=b"), ("cron", "often"), ("caCertificate", "x"), ("credential", "nope") })
        {
            var bad = JsonNode.Parse(good)!;
            bad[field] = value;
            Assert.Equal(HttpStatusCode.BadRequest, (await api.SendAsync(HttpMethod.Post, "directories", bad.ToJsonString())).Status);
        }

        Assert.Equal(HttpStatusCode.Forbidden, (await (await service.ClientAsync(Role.Approver)).SendAsync(HttpMethod.Post, "directories", good)).Status);
        await api.PostAsync("directories", good);
        Assert.Equal(HttpStatusCode.Conflict, (await api.SendAsync(HttpMethod.Post, "directories", good)).Status);
        Assert.Contains("outside the scope", (await api.SendAsync(HttpMethod.Post, "directories/ad/sync")).Detail, StringComparison.Ordinal);
        Assert.Equal(0, server.Connections);
    }

    [Theory]
    [InlineData(@"CN=A\,OU=x,OU=Sales\, North,OU=K\C3\B6ln,DC=lab", "Windows Server 2012 R2 Standard", "ou:sales-north ou:köln os:windows-server-2012-r2")]
    [InlineData("CN=A,CN=Computers,DC=lab", "Windows 11 Enterprise", "os:windows-11")]
    [InlineData("CN=A,DC=lab", "Windows Server® 2008 Standard", "os:windows-server-2008")]
    public void Tags_come_from_each_OU_and_the_operating_system(string distinguishedName, string system, string tags) =>
        Assert.Equal(tags, string.Join(' ', DirectoryTags.Of(new DirectoryComputer(distinguishedName, "A", null, system))));

    private static Task ApplyAsync(SambaDomain domain, params string[] records) => domain.ApplyAsync(string.Join("\n\n", records), Cancel);

    private static string Counts(JsonNode reply) => string.Join(", ", reply.AsObject().Take(6).Select(field => $"{field.Key} {field.Value}"));

    private static string Tags(FleetHost host) => string.Join(' ', host.Tags.Select(tag => tag.Tag).Order(StringComparer.Ordinal));

    private static Task<Dictionary<string, FleetHost>> HostsAsync(TestService service) =>
        service.UseAsync((FleetDbContext db) => db.ActiveHosts.Include(host => host.Tags).ToDictionaryAsync(host => host.Name));

    private static async Task<ApiClient> AddSourceAsync(TestService service, SambaDomain domain, HostCredential account, string baseDn, string? cron)
    {
        var api = await service.ClientAsync();
        await api.PostAsync("credentials", new { name = "reader", account.Username, account.Domain, account.Password, scope = new[] { SambaDomain.HostName } });
        await api.PostAsync("directories", new { name = "ad", server = SambaDomain.HostName, port = domain.LdapPort, baseDn, cron, tags = new[] { "EMEA" } });
        return api;
    }
}
