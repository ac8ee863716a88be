using System.Text.RegularExpressions;
using PathFleet.Harness;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Support;

namespace PathFleet.Tests.Pages;

public sealed partial class SearchTests(ChangeRig rig) : IClassFixture<ChangeRig>
{
    [Fact]
    public async Task One_box_finds_hosts_tags_folders_commands_changes_and_pages()
    {
        using var browser = new FormClient(rig.Service.Address);
        await browser.GetAsync((await rig.Service.SignInLinkAsync(Role.Viewer)).PathAndQuery);
        var hosts = await rig.AddHostsAsync(10, "north");
        await rig.ScanAsync(hosts);
        await rig.Desk.DraftAsync("changes", new { title = "Ärger <b>100%</b>", all = true, fixes = ChangeDesk.CleanUp });

        Assert.Equal(["/hosts/h00003.test", "/commands?q=H00003"], await FindAsync(" H00003 "));
        Assert.Equal(["/hosts?q=.test", .. hosts[..8].Select(host => $"/hosts/{host.Name}"), "/commands?q=.test"], await FindAsync(".test"));
        Assert.Contains("/hosts?tag=north", await FindAsync("North"));
        Assert.Equal([@"/fleet?entry=C:\Gone"], await FindAsync(@"c:\gone\"));
        Assert.Equal(["/changes/1"], await FindAsync("#1"));
        Assert.Contains("/changes/1", await FindAsync("ärger"));
        Assert.Equal(["/changes/1"], await FindAsync("<b>100%"));
        Assert.Contains("/waivers", await FindAsync("waiver"));
        Assert.DoesNotContain("/credentials", await FindAsync("credential"));
        foreach (var nothing in new[] { "h%3", "", new string('h', 261), "\0\\" })
        {
            Assert.Empty(await FindAsync(nothing));
        }

        async Task<List<string>> FindAsync(string text)
        {
            var page = await browser.GetAsync($"/search?q={Uri.EscapeDataString(text)}");
            Assert.DoesNotContain("<b>", page.Html);
            var results = page.Text[page.Text.IndexOf("stack loose results", StringComparison.Ordinal)..];
            return [.. Link().Matches(results).Select(link => Uri.UnescapeDataString(link.Groups[1].Value))];
        }
    }

    [GeneratedRegex(@"href=""([^""]+)""")]
    private static partial Regex Link();
}
