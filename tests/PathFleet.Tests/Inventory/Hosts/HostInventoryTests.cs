using System.Net;
using System.Text;
using Microsoft.EntityFrameworkCore;
using PathFleet.Harness;
using PathFleet.Inventory.Hosts;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Tests.Inventory.Hosts;

public sealed class HostInventoryTests
{
    private const string List = "name,port,transport,tags\nWEB01,4451,,web;prod\nbad name,,,\nsql01,,cim,db\n";

    [Fact]
    public async Task An_import_can_be_previewed_and_repeated()
    {
        await using var service = await TestService.StartAsync();
        var api = await service.ClientAsync(Role.Operator);

        var preview = await api.PostAsync("hosts/import?preview=true", List);
        Assert.Empty(await StoredAsync(service));
        var first = await api.PostAsync("hosts/import?tag=EU", new ByteArrayContent(Encoding.Unicode.GetBytes(List)));
        var again = await api.PostAsync("hosts/import?tag=eu&preview=&credential=", new MultipartFormDataContent { { new StringContent(List), "file", "hosts.csv" } });
        var more = await api.PostAsync("hosts", """{"hosts": [{"name": "web01", "tags": ["iis"]}, null, {"name": "x", "credential": "Hunter2"}, {"name": "y", "port": 0}]}""");

        Assert.Equal([(2, 0), (2, 0), (0, 0), (0, 1)], new[] { preview, first, again, more }.Select(reply => ((int)reply["added"]!, (int)reply["updated"]!)));
        Assert.Equal("""["web01","sql01"]""", again["names"]!.ToJsonString());
        Assert.Equal(3, (int)Assert.Single(first["rejected"]!.AsArray())!["line"]!);
        Assert.Equal([2, 3, 4], more["rejected"]!.AsArray().Select(row => (int)row!["line"]!));
        Assert.DoesNotContain("hunter2", $"{more}", StringComparison.OrdinalIgnoreCase);
        Assert.Equal(["sql01   Cim db,eu", "web01  4451 Registry eu,iis,prod,web"], await StoredAsync(service));
    }

    [Fact]
    public async Task A_preview_says_how_the_list_was_read_and_an_import_takes_other_choices()
    {
        await using var service = await TestService.StartAsync();
        var api = await service.ClientAsync(Role.Operator);
        byte[] list = [.. "VM,Host,Tags,Port\napp1,hv1,K"u8, 0x94, .. "ln,5986"u8];

        var reading = (await api.PostAsync("hosts/import?preview=true", new ByteArrayContent(list)))["reading"]!;
        await api.PostAsync("hosts/import?column=Host&encoding=850", new ByteArrayContent(list));

        Assert.Equal(("VM", true), ((string?)reading["column"], (bool)reading["encodingGuessed"]!));
        Assert.Equal("""["VM","Host"]""", reading["columns"]!.ToJsonString());
        Assert.Equal(["hv1  5986 Cim köln"], await StoredAsync(service));
    }

    [Fact]
    public async Task A_refused_import_stores_nothing()
    {
        await using var service = await TestService.StartAsync();
        var api = await service.ClientAsync(Role.Operator);

        foreach (var query in new[] { "previw=true", "preview=maybe", "credential=nope", "transport=ssh", "column=nope", "sheet=1", "encoding=nope" })
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await api.SendAsync(HttpMethod.Post, $"hosts/import?{query}", List)).Status);
        }

        Assert.Equal(HttpStatusCode.BadRequest, (await api.SendAsync(HttpMethod.Post, "hosts/import", "")).Status);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await api.SendAsync(HttpMethod.Post, "hosts/import", "[web]\nweb[000000:999999]")).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await (await service.ClientAsync(Role.Viewer)).SendAsync(HttpMethod.Post, "hosts/import", List)).Status);
        Assert.Empty(await StoredAsync(service));
    }

    [Fact]
    public async Task Hosts_are_edited_tagged_removed_and_revived()
    {
        await using var service = await TestService.StartAsync();
        var api = await service.ClientAsync(Role.Operator);
        await api.PostAsync("hosts/import", List);
        var id = await service.UseAsync(async (HostSelector hosts) => (await hosts.GetAsync("web01", default)).Id);

        (await api.SendAsync(HttpMethod.Patch, "hosts/WEB01", """{"address": "192.0.2.1", "port": 0, "tags": ["web", "New"]}""")).Success();
        Assert.Equal(HttpStatusCode.BadRequest, (await api.SendAsync(HttpMethod.Patch, "hosts/web01", """{"address": "0x7f.1"}""")).Status);
        await api.PostAsync("hosts/tag", """{"hosts": ["sql01"], "tags": ["web"], "add": ["eu"], "remove": ["web"]}""");
        Assert.Equal(["sql01   Cim db,eu", "web01 192.0.2.1  Registry eu,new"], await StoredAsync(service));

        Assert.Equal(1, (int)(await api.PostAsync("hosts/remove", """{"tags": ["new"]}"""))["hosts"]!);
        Assert.Equal("""[{"tag":"db","hosts":1},{"tag":"eu","hosts":1}]""", (await api.GetAsync("tags"))["items"]!.ToJsonString());
        Assert.Equal(1, (int)(await api.PostAsync("hosts/import", "web01"))["added"]!);
        Assert.Equal(["sql01   Cim db,eu", "web01   Registry "], await StoredAsync(service));
        Assert.Equal(id, await service.UseAsync(async (HostSelector hosts) => (await hosts.GetAsync("web01", default)).Id));
    }

    [Fact]
    public async Task A_selection_can_pass_the_databases_parameter_limits_and_must_be_exact()
    {
        await using var service = await TestService.StartAsync();
        string[] names = [.. Enumerable.Range(0, 70_000).Select(number => $"web{number}")];
        await (await service.ClientAsync()).PostAsync("hosts/import", string.Join('\n', names));
        HostSelection[] bad = [new(), new([], [], false), new(["nope"]), new(Tags: ["nope"]), new(["web1"], All: true), new([null!])];

        Assert.Equal(names.Length - 1, await CountAsync(new HostSelection(names[1..])));
        foreach (var selection in bad)
        {
            Assert.Equal(400, (await Assert.ThrowsAsync<RefusalException>(() => CountAsync(selection))).Status);
        }

        Task<int> CountAsync(HostSelection selection) => service.UseAsync(async (HostSelector hosts) => await (await hosts.SelectAsync(selection, default)).CountAsync());
    }

    private static Task<string[]> StoredAsync(TestService service) => service.UseAsync(async (FleetDbContext db) =>
        (await db.ActiveHosts.Include(host => host.Tags).OrderBy(host => host.Name).ToListAsync())
            .Select(host => $"{host.Name} {host.Address} {host.Port} {host.Transport} {string.Join(',', host.Tags.Select(tag => tag.Tag).Order())}")
            .ToArray());
}
