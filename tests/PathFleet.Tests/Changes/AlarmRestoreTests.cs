using System.Net;
using System.Text.Json.Nodes;
using PathFleet.Core.Paths;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class AlarmRestoreTests(ChangeRig rig)
{
    private const string Stock = SimulatedHost.StockPath;
    private const string Java = @"%JAVA_HOME%\bin";

    private static readonly string[] Products = [.. Enumerable.Range(0, 40).Select(number => $@"C:\Program Files\Product{number}\bin")];
    private static readonly string Whole = string.Join(';', [Stock, Java, .. Products]);

    [Fact]
    public async Task One_change_restores_many_hosts_and_closes_their_alarms_until_it_is_rolled_back()
    {
        var hosts = await AddAsync(4, "restored");
        var (cut, wiped, flattened, returned) = (hosts[0], hosts[1], hosts[2], hosts[3]);
        await rig.ScanAsync(returned.SetPath($@"{Whole};C:\Old"));
        await rig.ScanAsync(returned.SetPath(Whole));
        cut.SetPath(Expanded(Whole)[..1024], RegistryType.Sz);
        wiped.SetPath(@"C:\New");
        flattened.SetPath($@"{Expanded(Whole)};C:\New", RegistryType.Sz);
        returned.SetPath($@"{Whole};C:\Old;C:\New");
        await rig.ScanAsync(hosts);
        var alarms = await AlarmsAsync("tag=restored&open=true");
        Assert.Equal(["truncation", "wipe", "flattened", "entry-returned"], alarms.Select(alarm => (string?)alarm["kind"]));

        var change = await rig.Desk.DraftAsync("changes/from-alarms", new { alarms = alarms.Select(alarm => (long)alarm["id"]!) });
        await change.ApplyAsync();

        Assert.Equal(StoredValue.FromText(Whole), cut.Path);
        Assert.All(hosts[1..], host => Assert.Equal(StoredValue.FromText($@"{Whole};C:\New"), host.Path));
        Assert.Empty((await rig.Desk.Author.GetAsync("hosts?tag=restored&alarmed=true"))["items"]!.AsArray());
        var closed = await AlarmsAsync("tag=restored&open=false");
        Assert.Equal(4, closed.Count);
        Assert.All(closed, alarm => Assert.StartsWith($"Mended by change {change.Id}. ", (string?)alarm["mending"]));

        await change.RollBackAsync();

        Assert.Equal(4, (await AlarmsAsync("tag=restored&open=true")).Count);
    }

    [Fact]
    public async Task An_alarm_closes_when_somebody_else_mends_all_of_its_damage()
    {
        var host = (await AddAsync(1, "by-hand"))[0];
        await rig.ScanAsync(host.SetPath($@"{Whole};C:\Dead"));
        await rig.ScanAsync(host.SetPath(Expanded(Whole)[..1024]));

        await rig.ScanAsync(host.SetPath(Expanded(string.Join(';', [Stock, Java, .. Products[..^1]]))));
        Assert.Single(await AlarmsAsync("tag=by-hand&open=true"));

        await rig.ScanAsync(host.SetPath(Expanded(Whole)));
        var alarm = Assert.Single(await AlarmsAsync("tag=by-hand"));
        Assert.Equal(
            "Mended outside PathFleet. Every lost entry whose folder existed is back. Some variables are still written out.",
            (string?)alarm["mending"]);
        var late = await rig.Desk.Author.SendAsync(HttpMethod.Post, "changes/from-alarms", new { alarms = new[] { (long)alarm["id"]! } });
        Assert.Equal(HttpStatusCode.Conflict, late.Status);
    }

    [Fact]
    public async Task Alarms_are_chosen_by_kind_and_date_and_exported()
    {
        var hosts = await AddAsync(2, "sorted");
        await rig.ScanAsync(hosts[0].SetPath(Whole[..1024]), hosts[1].SetPath(""));
        var day = ((DateTimeOffset)(await AlarmsAsync("tag=sorted&kind=wipe")).Single()["raisedAt"]!).UtcDateTime;

        Assert.Single(await AlarmsAsync($"tag=sorted&kind=wipe&from={day:yyyy-MM-dd}&to={day:yyyy-MM-dd}"));
        Assert.Empty(await AlarmsAsync($"tag=sorted&kind=wipe&to={day.AddDays(-1):yyyy-MM-dd}"));
        Assert.Empty(await AlarmsAsync($"tag=sorted&kind=wipe&from={day.AddDays(1):yyyy-MM-dd}"));
        var csv = await rig.Desk.Author.SendAsync(HttpMethod.Get, "alarms?tag=sorted&kind=truncation&format=csv");
        Assert.Contains($",{hosts[0].Name},truncation,", Assert.Single(csv.Text.TrimEnd().Split("\r\n")[1..]));
    }

    [Theory]
    [InlineData("alarms?kind=cut", null)]
    [InlineData("alarms?from=01/02/2026", null)]
    [InlineData("changes/from-alarms", """{"alarms": []}""")]
    [InlineData("changes/from-alarms", """{"alarms": [999999]}""")]
    public async Task What_names_no_alarm_is_refused(string path, string? body) => Assert.Equal(
        HttpStatusCode.BadRequest, (await rig.Desk.Author.SendAsync(body is null ? HttpMethod.Get : HttpMethod.Post, path, body)).Status);

    private static string Expanded(string path) =>
        path.Replace("%SystemRoot%", @"C:\Windows", StringComparison.OrdinalIgnoreCase).Replace("%JAVA_HOME%", @"C:\jdk");

    private async Task<SimulatedHost[]> AddAsync(int count, string tag)
    {
        var hosts = await rig.AddHostsAsync(count, tag);
        foreach (var host in hosts)
        {
            Products.Append(@"C:\jdk\bin").Append(@"C:\New").ToList().ForEach(folder => host.AddFolder(folder));
            host.SetVariable("JAVA_HOME", @"C:\jdk").SetPath(Whole);
        }

        await rig.ScanAsync(hosts);
        return hosts;
    }

    private async Task<List<JsonNode>> AlarmsAsync(string query) =>
        [.. (await rig.Desk.Author.GetAsync($"alarms?{query}"))["items"]!.AsArray().OfType<JsonNode>()
            .OrderBy(row => (string?)row["host"])];
}
