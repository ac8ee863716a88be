using System.Globalization;
using System.Text.Json.Nodes;
using PathFleet.Harness;
using PathFleet.Lab;

namespace PathFleet.Tests.Inventory.Diagnosis;

[Trait("Runs", "once")]
public sealed class DoctorCommandTests
{
    [Fact]
    public async Task A_well_host_exits_with_0_and_a_line_for_each_step()
    {
        await using var host = WinRmHost.Start();

        var result = await DoctorAsync(host, WinRmHost.Admin.Password, "--user", WinRmHost.Admin.ToString(), "--write");

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        Assert.Equal(7, result.Output.Split('\n').Count(line => line.StartsWith("passed", StringComparison.Ordinal)));
        Assert.Contains("SetStringValue", host.Service.Operations);
    }

    [Fact]
    public async Task A_wrong_password_exits_with_1_after_one_logon_and_is_not_printed()
    {
        await using var host = WinRmHost.Start();

        var result = await DoctorAsync(host, "Wrong-1", "--user", WinRmHost.Admin.ToString(), "--format", "json");

        var failed = Assert.Single(JsonNode.Parse(result.Output)!["steps"]!.AsArray(), step => (string?)step!["state"] == "failed")!;
        Assert.Equal((1, "logon"), (result.ExitCode, (string?)failed["step"]));
        Assert.Equal(["rejected"], host.Logons);
        Assert.DoesNotContain("Wrong-1", result.Output + result.Error);
    }

    [Fact]
    public async Task With_no_account_it_still_checks_the_port_and_says_how_to_name_one()
    {
        await using var host = WinRmHost.Start();

        var result = await DoctorAsync(host, password: null);

        Assert.Equal(1, result.ExitCode);
        Assert.Matches(@"passed +Port.*\nfailed +Logon.*\n +Remedy .*--user", result.Output);
    }

    [Fact]
    public async Task The_deep_test_ends_with_a_verdict_and_saves_a_report_without_names()
    {
        await using var host = WinRmHost.Start();
        var closed = Loopback.FreePort(host.Address).ToString(CultureInfo.InvariantCulture);
        var file = Path.GetTempFileName();

        string[] flags = ["--user", WinRmHost.Admin.ToString(), "--deep", "--write", "--other-port", closed, "--report", file];
        var result = await DoctorAsync(host, WinRmHost.Admin.Password, flags);
        var report = await File.ReadAllTextAsync(file, TestContext.Current.CancellationToken);
        File.Delete(file);

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        Assert.Matches(@"(?s)skipped +Plain read.*passed +CIM write.*\nVerdict: Ready to scan and to change", result.Output);
        Assert.Contains("CIM write: Passed.", report);
        Assert.DoesNotMatch(@"(?i)admin1|\blab\b|127\.", report);
    }

    [Theory]
    [InlineData("need --deep", "--report", "report.txt")]
    [InlineData("--other-port must be", "--deep", "--other-port", "0")]
    [InlineData("PATHFLEET_PASSWORD", "--user", "admin1")]
    [InlineData("read-only", "--write", "--PathFleet:Writes:ReadOnly=true")]
    [InlineData("ReadOnli is not a setting", "--write", "--PathFleet:Writes:ReadOnli=true")]
    [InlineData("PathFleet:PlainMode is not a setting", "--PathFleet:PlainMode=true")]
    [InlineData("ReplyTimeout must be a time", "--PathFleet:Connection:ReplyTimeout=30")]
    public async Task What_cannot_run_exits_with_2_before_the_host_is_dialled(string message, params string[] flags)
    {
        await using var host = WinRmHost.Start();

        var result = await DoctorAsync(host, password: null, flags);

        Assert.Equal((2, 0), (result.ExitCode, host.Connections));
        Assert.Contains(message, result.Error);
    }

    private static Task<CommandResult> DoctorAsync(WinRmHost host, string? password, params string[] flags) => PathFleetProcess.RunAsync(
        ["doctor", host.Address, "--transport", "cim", "--port", host.Port.ToString(CultureInfo.InvariantCulture), .. flags],
        new Dictionary<string, string?> { ["PATHFLEET_PASSWORD"] = password });
}
