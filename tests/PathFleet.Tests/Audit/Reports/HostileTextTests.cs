using System.Net;
using Microsoft.VisualBasic.FileIO;

namespace PathFleet.Tests.Audit.Reports;

[Collection(typeof(OnMixedFleet))]
[Trait("Runs", "once")]
public sealed class HostileTextTests(MixedFleet fleet)
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Theory]
    [InlineData("/reports/invalid")]
    [InlineData("/reports/invalid?host=odd-text")]
    [InlineData($"/reports/invalid?subject={Markup}&tag={Markup}&host=\">{Markup}")]
    [InlineData("/fleet")]
    [InlineData($"/fleet?entry={Markup}")]
    [InlineData("/fleet/paths")]
    [InlineData("/fleet/outliers?tag=odd")]
    [InlineData($"/commands?q={Markup}")]
    [InlineData("/compare?left=web-1&right=odd-text")]
    [InlineData($"/waivers?rule=malformed-entry&subject=\">{Markup}")]
    public async Task Markup_stays_text_on_a_page(string path)
    {
        using var browser = await fleet.SignInAsync();

        var page = await browser.GetAsync(path);

        Assert.Equal(HttpStatusCode.OK, page.Status);
        Assert.Contains(Markup, page.Text, StringComparison.Ordinal);
        Assert.DoesNotContain("<img src=x", page.Html, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("reports/invalid")]
    [InlineData("reports/invalid/groups")]
    [InlineData("fleet/entries")]
    [InlineData("fleet/outliers")]
    public async Task A_download_has_every_row_whole_and_no_formula(string path)
    {
        var cancellationToken = TestContext.Current.CancellationToken;
        using var response = await fleet.Api.Http.GetAsync($"{path}?format=csv&limit=1", cancellationToken);
        var bytes = await response.Content.ReadAsByteArrayAsync(cancellationToken);
        using var parser = new TextFieldParser(new MemoryStream(bytes)) { Delimiters = [","], TrimWhiteSpace = false };
        var rows = new List<string[]>();
        while (parser.ReadFields() is { } fields)
        {
            rows.Add(fields);
        }

        var cells = rows.SelectMany(row => row).ToList();
        Assert.Equal(("text/csv", "attachment"), (response.Content.Headers.ContentType!.MediaType, response.Content.Headers.ContentDisposition!.DispositionType));
        Assert.Equal([0xEF, 0xBB, 0xBF], bytes[..3]);
        Assert.Equal((int)(await fleet.Api.GetAsync(path))["total"]!, rows.Count - 1);
        Assert.All(rows, row => Assert.Equal(rows[0].Length, row.Length));
        Assert.Contains(cells, cell => cell.Contains("'=cmd|", StringComparison.Ordinal));
        Assert.Contains(cells, cell => cell.Contains(@"C:\Büro, Ost", StringComparison.Ordinal));
        Assert.All(cells, cell => Assert.DoesNotMatch(@"(^|[;\n])\s*[-=+@]", cell));
    }

    [Fact]
    public async Task Json_gives_each_entry_back_exactly() =>
        Assert.Equal(MixedFleet.HostileEntries, (await fleet.ListAsync("reports/invalid?host=odd-text", "entryText")).Distinct());

    [Fact]
    public async Task Every_entry_of_the_fleet_view_leads_to_its_hosts()
    {
        var entries = (await fleet.Api.GetAsync("fleet/entries?tag=odd"))["items"]!.AsArray();

        Assert.True(entries.Count > MixedFleet.HostileEntries.Length);
        foreach (var entry in entries)
        {
            var hosts = await fleet.Api.GetAsync($"fleet/entries/hosts?tag=odd&entry={Uri.EscapeDataString((string)entry!["entry"]!)}");
            Assert.Equal((int)entry["hosts"]!, (int)hosts["total"]!);
        }
    }
}
