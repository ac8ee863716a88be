using System.Text;
using System.Text.Json.Nodes;
using PathFleet.Harness;
using PathFleet.Lab;

namespace PathFleet.Tests.Cli.Check;

[Trait("Runs", "once")]
public class CheckOfflineTests
{
    [Fact]
    public async Task A_stock_value_is_clean()
    {
        var result = await PathFleetProcess.RunAsync(["check", "--value", StockWindows.Path]);

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("no findings", result.Output);
    }

    [Fact]
    public async Task Fixes_give_a_proposal_that_removes_no_unknown_folder()
    {
        var result = await PathFleetProcess.RunAsync(
            ["check", "--value", $@"{StockWindows.Path};D:\one;;C:\WINDOWS", "--fix", "remove-duplicates", "remove-empty,remove-invalid", "--fix", @"add=D:\two", "--format", "json"]);

        var host = Assert.Single(JsonNode.Parse(result.Output)!.AsArray())!;
        Assert.Equal(1, result.ExitCode);
        Assert.Equal([("empty-entry", 6), ("duplicate", 7)], host["findings"]!.AsArray().Select(finding => ((string)finding!["rule"]!, (int)finding["entry"]!)));
        Assert.Equal("unknown", (string?)host["path"]!["entries"]![5]!["folder"]);
        Assert.Equal(($@"{StockWindows.Path};D:\one;D:\two", "REG_EXPAND_SZ"), ((string?)host["proposed"]!["raw"], (string?)host["proposed"]!["type"]));
    }

    [Fact]
    public async Task A_save_in_a_code_page_needs_its_encoding_and_can_be_cleaned_up()
    {
        var saved = Core.Text.TextEncodings.Named("850").GetBytes($@"PATH={StockWindows.Path};D:\Bücher;;d:\bücher;%PATH%");

        var guessed = await PathFleetProcess.RunAsync(["check", "--file", "-"], input: saved);
        var named = await PathFleetProcess.RunAsync(["check", "--file", "-", "--encoding", "cp850", "--fix", "clean-up", "--format", "json"], input: saved);

        Assert.Equal(2, guessed.ExitCode);
        Assert.Contains("--encoding", guessed.Error);
        Assert.Equal($@"{StockWindows.Path};D:\Bücher", (string?)JsonNode.Parse(named.Output)![0]!["proposed"]!["raw"]);
    }

    [Fact]
    public async Task Piped_output_of_reg_query_becomes_a_spreadsheet_without_formulas()
    {
        var query = Encoding.Unicode.GetBytes($"\uFEFF    Path    REG_SZ    {StockWindows.Path};=Größe()\r\n");

        var result = await PathFleetProcess.RunAsync(["check", "--file", "-", "--format", "csv"], input: query);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("stdin,ok,wrong-type,error,", result.Output);
        Assert.Contains("stdin,ok,relative-entry,warning,5,'=Größe(),", result.Output);
    }

    [Fact]
    public async Task Markup_and_escape_codes_in_an_entry_stay_text()
    {
        var result = await PathFleetProcess.RunAsync(["check", "--value", "D:\\[red]\u001B[2J"]);

        Assert.Contains(@"D:\[red]<U+001B>[2J", result.Output);
        Assert.DoesNotContain('\u001B', result.Output);
    }

    [Theory]
    [InlineData("not several", "--value", @"C:\Program", "Files")]
    [InlineData("no file", "--file", "absent.reg")]
    [InlineData("not a kind of fix", "--value", "x", "--fix", "tidy")]
    [InlineData("not an option", "--password=secret")]
    public async Task A_mistake_is_one_line_and_exit_code_2(string cause, params string[] arguments)
    {
        var result = await PathFleetProcess.RunAsync(["check", .. arguments]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(cause, Assert.Single(result.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        Assert.DoesNotContain("secret", result.Error);
    }
}
