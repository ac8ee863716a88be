using System.Net;
using System.Text.Json.Nodes;
using PathFleet.Tests.Audit.Reports;

namespace PathFleet.Tests.Audit.FleetViews;

[Collection(typeof(OnMixedFleet))]
public sealed class FleetViewTests(MixedFleet fleet)
{
    [Fact]
    public async Task An_entry_counts_each_host_once_however_it_is_spelled()
    {
        string[] fields = ["entry", "hosts", "missing", "unknown", "notListed"];

        Assert.Equal([@"C:\Agent|4|1|0|1"], await fleet.ListAsync("fleet/entries?tag=web&q=AGENT", fields));
        Assert.Equal([@"\\files\bin|1|0|1|12"], await fleet.ListAsync("fleet/entries?q=files", fields));
        Assert.Equal(["2", "1"], await fleet.ListAsync("fleet/entries?tag=web&sort=-missing&limit=2", "missing"));
    }

    [Theory]
    [InlineData("", "web-1|exists,web-2|exists,web-3|exists,web-5|missing")]
    [InlineData("missing", "web-5|missing")]
    [InlineData("not-listed", "web-4|not-listed")]
    public async Task An_entry_tells_a_missing_folder_from_a_host_that_does_not_list_it(string state, string hosts) =>
        Assert.Equal(hosts, string.Join(',', await fleet.ListAsync($"fleet/entries/hosts?entry=%25SystemDrive%25/agent/&tag=web&state={state}", "host", "state")));

    [Fact]
    public async Task Hosts_with_the_same_bytes_share_a_path()
    {
        var paths = (await fleet.Api.GetAsync("fleet/paths?tag=web"))["items"]!;

        Assert.Equal(["3|web-1", "1|web-3", "1|web-4"], ScannedFleet.Lines(paths, "hosts", "example"));
        Assert.Equal(fleet.Hosts["web-1"].Path!.Text, (string?)paths[0]!["raw"]);
        Assert.Equal(["web-1", "web-2", "web-5"], await fleet.ListAsync($"fleet/paths/{paths[0]!["hash"]}/hosts", "host"));

        var csv = await CsvAsync("fleet/paths?tag=web&limit=1");
        Assert.Equal(
            ["hash,hosts,example,type,raw", .. paths.AsArray().Select(path => $"{path!["hash"]},{path["hosts"]},{path["example"]},REG_EXPAND_SZ,\"{path["raw"]}\"")],
            csv);
    }

    [Fact]
    public async Task An_outlier_differs_from_most_of_its_tag_and_the_share_can_be_widened()
    {
        Assert.Equal([@"web-4||C:\Agent"], await fleet.ListAsync("fleet/outliers?tag=web", "host", "extra", "lacking"));
        Assert.Equal([@"web-4|c:\gone|C:\Agent", @"web-3|C:\Gone|"], await fleet.ListAsync("fleet/outliers?tag=web&percent=40", "host", "extra", "lacking"), StringComparer.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task A_command_is_followed_through_order_pathext_and_unread_folders()
    {
        Assert.Equal(
            [@"C:\Jdk8\java.exe|2|1|", @"C:\Both\java.cmd|1|0|", @"C:\Both\java.exe|1|0|", @"C:\Jdk17\java.exe|1|0|C:\Jdk8\java.exe", "|8|0|"],
            await fleet.ListAsync("commands/Java", "file", "hosts", "uncertain", "hides"));
        Assert.Equal(["app-2|", @"app-3|\\files\bin"], await fleet.ListAsync(@"commands/java/hosts?file=c:\jdk8\java.exe", "host", "unlistedAhead"));
        Assert.Equal(["app-1"], await fleet.ListAsync("commands/jvm.dll/hosts?found=true", "host"));
    }

    [Fact]
    public async Task Two_hosts_are_compared_by_entries_folders_variables_and_commands()
    {
        var (apps, folders, variables) = (await CompareAsync("app-1", "app-3"), await CompareAsync("web-1", "web-5"), await CompareAsync("app-4", "app-5"));

        Assert.Equal([@"added|\\files\bin", @"removed|C:\Gone", @"removed|C:\Jdk17"], Changed(apps).Order());
        Assert.Equal([@"java|C:\Jdk17\java.exe|C:\Jdk8\java.exe", @"jvm.dll|C:\Jdk17\jvm.dll|"], ScannedFleet.Lines(apps["commands"], "name", "left", "right"));
        Assert.Equal((false, true), ((bool)apps["samePath"]!, (bool)folders["samePath"]!));
        Assert.Equal([@"C:\Agent|exists|missing"], ScannedFleet.Lines(folders["folders"], "name", "left", "right"));
        Assert.Equal(["PATHEXT|.CMD;.EXE"], ScannedFleet.Lines(variables["variables"], "name", "right"));

        Task<JsonNode> CompareAsync(string left, string right) => fleet.Api.GetAsync($"compare?left={left}&right={right}");
    }

    [Fact]
    public async Task A_comparison_as_CSV_has_a_row_for_each_difference()
    {
        var rows = await CsvAsync("compare?left=app-1&right=app-3");

        Assert.Equal(["part,name,left,right", "host,,app-1,app-3"], rows[..2]);
        Assert.Equal(3, rows.Count(row => row.StartsWith("entry,", StringComparison.Ordinal)));
        Assert.Contains(@"command,java,C:\Jdk17\java.exe,C:\Jdk8\java.exe", rows);
        Assert.Contains(@"unlistedFolder,\\files\bin,,", rows);
    }

    [Fact]
    public async Task A_snapshot_alone_is_compared_with_its_host_today()
    {
        var first = (await fleet.ListAsync("hosts/app-2/snapshots", "id")).Min(long.Parse);

        Assert.Equal([@"added|C:\Later"], Changed(await fleet.Api.GetAsync($"compare?leftSnapshot={first}")));
        Assert.Equal(HttpStatusCode.NotFound, (await fleet.Api.SendAsync(HttpMethod.Get, $"compare?left=app-1&leftSnapshot={first}")).Status);
    }

    [Theory]
    [InlineData("/compare?left=LONG&right=web-1", "Left: odd-long")]
    [InlineData("/compare?left=web-1&right=app", "Which host on the right?")]
    [InlineData("/compare?left=web-1&right=nobody", "There is no host named 'nobody'.")]
    public async Task The_compare_page_takes_part_of_a_name(string path, string text)
    {
        using var browser = await fleet.SignInAsync();

        Assert.Contains(text, (await browser.GetAsync(path)).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("compare", HttpStatusCode.BadRequest)]
    [InlineData("compare?left=web-1&right=nobody", HttpStatusCode.NotFound)]
    [InlineData("compare?left=web-1&right=odd-dead", HttpStatusCode.Conflict)]
    [InlineData("fleet/entries/hosts", HttpStatusCode.BadRequest)]
    [InlineData("fleet/outliers?percent=50", HttpStatusCode.BadRequest)]
    [InlineData("commands/j*", HttpStatusCode.BadRequest)]
    public async Task What_cannot_be_answered_is_refused(string path, HttpStatusCode status) => Assert.Equal(status, (await fleet.Api.SendAsync(HttpMethod.Get, path)).Status);

    private static IEnumerable<string> Changed(JsonNode comparison) =>
        ScannedFleet.Lines(comparison["entries"], "kind", "entry").Where(line => !line.StartsWith("kept", StringComparison.Ordinal));

    private async Task<string[]> CsvAsync(string path) => (await fleet.Api.SendAsync(HttpMethod.Get, $"{path}&format=csv")).Text.Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
}
