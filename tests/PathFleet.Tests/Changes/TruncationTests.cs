using System.Net;
using PathFleet.Core.Text;
using PathFleet.Remote.Demo;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Changes;

[Collection(SharedRig.Name)]
public sealed class TruncationTests(ChangeRig rig)
{
    private static readonly object[] FromEarlier = [new { kind = "restore", from = "earlier", lostOnly = true }];

    [Fact]
    public async Task Clean_ups_leave_the_cut_reported_and_the_earlier_value_at_hand()
    {
        var host = await AddAsync("Cleaned");
        var whole = host.Path!.Text;
        await rig.ScanAsync(host);
        await rig.ScanAsync(host.SetPath(whole[..1024]));

        await (await rig.PlanAsync([host])).ApplyAsync();
        await rig.ScanAsync(host.Install(@"C:\Later"));

        Assert.DoesNotContain(@"C:\Gone", host.Path!.Text);
        Assert.Contains("truncated", await RulesAsync(host));
        Assert.Equal("unchanged", await (await rig.PlanAsync([host])).StatesAsync());

        await (await rig.PlanAsync([host], FromEarlier)).ApplyAsync();

        Assert.Equal($@"{whole};C:\Later", host.Path!.Text);
        Assert.DoesNotContain("truncated", await RulesAsync(host));
    }

    [Fact]
    public async Task With_no_history_the_most_similar_host_gives_the_entries_that_exist()
    {
        var host = await AddAsync("Borrowed");
        var whole = host.Path!.Text;
        var peer = (await AddAsync("Borrowed")).Install(@"C:\Only There");
        var stranger = (await rig.AddHostAsync()).AppendPath(Folder("Borrowed", 0), @"C:\Unlisted");
        await rig.ScanAsync(host.SetPath(whole[..1024]).AddFolder(@"C:\Unlisted"), peer, stranger);

        Assert.Contains("most similar hosts", (string?)(await (await rig.PlanAsync([host], FromEarlier)).HostAsync())["reason"]);

        await (await rig.PlanAsync([host], [new { kind = "restore", from = "similar-hosts" }])).ApplyAsync();

        Assert.Equal(whole, host.Path!.Text);
    }

    [Fact]
    public async Task A_file_in_a_code_page_is_restored_only_with_its_encoding()
    {
        var host = await rig.AddHostAsync();
        var path = $@"{SimulatedHost.StockPath};C:\Отчёты";
        var file = Convert.ToBase64String(TextEncodings.Named("866").GetBytes($"Path={path}\r\n"));

        var guessed = await rig.Desk.Author.SendAsync(
            HttpMethod.Post, "changes", new { title = "Guess", hosts = new[] { host.Name }, fixes = new[] { new { kind = "restore", file } } });
        await (await rig.PlanAsync([host], [new { kind = "restore", file, encoding = "866" }])).ApplyAsync();

        Assert.Equal((HttpStatusCode.BadRequest, path), (guessed.Status, host.Path!.Text));
    }

    private static string Folder(string vendor, int number) => $@"C:\Program Files\{vendor}\Product{number}\bin";

    private async Task<SimulatedHost> AddAsync(string vendor)
    {
        var host = (await rig.AddHostAsync()).SetPath($@"{SimulatedHost.StockPath};C:\Gone");
        return Enumerable.Range(0, 35).Aggregate(host, (_, number) => host.Install(Folder(vendor, number)));
    }

    private async Task<IEnumerable<string?>> RulesAsync(SimulatedHost host) =>
        (await rig.Desk.Author.GetAsync($"hosts/{host.Name}"))["findings"]!.AsArray().Select(finding => (string?)finding!["rule"]);
}
