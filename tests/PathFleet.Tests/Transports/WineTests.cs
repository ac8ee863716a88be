using System.Diagnostics;
using System.Text.Json.Nodes;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;

namespace PathFleet.Tests.Transports;

/// <summary>The win-x64 build as its own Windows account, with no stored credential.</summary>
[Trait("Runs", "once")]
[Collection(nameof(SharedWine))]
public sealed class WineTests(SharedWine shared)
{
    private const string Data = @"C:\PathFleetData";
    private const string Clean = @"%SystemRoot%\system32;%SystemRoot%;%SystemRoot%\system32\wbem;%SystemRoot%\system32\WindowsPowershell\v1.0;C:\Tools";

    private static readonly StoredValue Untidy = StoredValue.FromText($@"{Clean};C:\Gone;c:\tools\");

    [Fact]
    public async Task Check_with_no_argument_audits_the_local_machine()
    {
        var wine = await UntidyMachineAsync();

        var result = await RunAsync(wine, "check", "--format", "json");

        var host = Assert.Single(JsonNode.Parse(result.Output)!.AsArray())!;
        Assert.Equal((1, Untidy.Text), (result.ExitCode, (string?)host["path"]!["raw"]));
        Assert.Superset(new HashSet<string?> { "duplicate", "missing-folder" }, host["findings"]!.AsArray().Select(finding => (string?)finding!["rule"]).ToHashSet());
    }

    [Fact]
    public async Task Windows_own_API_gives_versions_and_services()
    {
        var (wine, cancel) = (await shared.MachineAsync(), TestContext.Current.CancellationToken);
        var sample = typeof(object).Assembly.Location;
        wine.CreateFile(@"C:\Jdk\java.exe");
        File.Copy(sample, wine.LocalPath(@"C:\Jdk\java.exe"), overwrite: true);
        var session = await shared.SessionAsync();

        var programs = await session.ReadProgramsAsync([new(@"C:\Jdk\java.exe"), new(@"C:\Jdk\gone.exe")], cancel);
        var services = await session.ReadInstalledServicesAsync(cancel);

        Assert.Equal([ProgramFacts.Printable(FileVersionInfo.GetVersionInfo(sample).ProductVersion), null], programs.Select(program => program.Version));
        Assert.Contains(services!, service => service is { Name: "PlugPlay", IsRunning: true, IsAutomatic: true, CommandLine: not null });
        Assert.Contains(services!, service => service is { Name: "MSIServer", IsRunning: false, IsAutomatic: false });
    }

    [Fact]
    public async Task The_service_reads_cleans_up_and_rolls_back_its_own_machine()
    {
        var wine = await UntidyMachineAsync();
        string[] serve = [wine.PathFleetExe, "serve", "--urls", "http://127.0.0.1:0", "--data", Data, "--PathFleet:Approval:RequireSecondPerson=false"];
        await using var service = await new PathFleetProcess(serve, wine.Variables, WineMachine.Loader).ListeningAsync();
        var api = new ApiClient(service.Address, (await RunAsync(wine, "token", "create", "--user", "admin1", "--role", "admin", "--data", Data)).Output.Trim());
        await api.AddHostsAsync(HostTarget.LocalMachine with { Name = "self" });

        var schedule = await api.PostAsync("schedules", new { name = "tokyo", cron = "30 3 1 1 *", timeZone = "Asia/Tokyo", all = true });
        Assert.Equal(new TimeSpan(18, 30, 0), ((DateTimeOffset)schedule["nextAt"]!).TimeOfDay);

        await api.ScanAllAsync();
        Assert.Equal(Untidy.Text, (string?)(await api.GetAsync("hosts/self"))["path"]!["raw"]);

        var change = await api.PlanCleanUpAsync();
        var applied = await api.ApproveAndApplyAsync(change);
        Assert.Equal(("applied", StoredValue.FromText(Clean)), ((string?)applied["state"], await PathAsync()));
        Assert.Equal(Untidy, await shared.GetAsync(KeyPath.Backups, (string)applied["backup"]!));

        Assert.Equal(("rolled-back", Untidy), ((string?)(await api.RollBackAsync(change))["state"], await PathAsync()));
    }

    [Fact]
    public async Task A_CIM_client_that_will_not_load_is_a_failed_step_and_no_crash()
    {
        var result = await RunAsync(await shared.MachineAsync(), "doctor", "localhost", "--transport", "cim");

        Assert.Equal(1, result.ExitCode);
        Assert.Matches("failed +Logon +Windows's CIM client could not be loaded", result.Output);
    }

    private static Task<CommandResult> RunAsync(WineMachine wine, params string[] arguments) =>
        PathFleetProcess.RunAsync([wine.PathFleetExe, .. arguments], wine.Variables, program: WineMachine.Loader);

    private Task<StoredValue?> PathAsync() => shared.GetAsync(KeyPath.MachineEnvironment, "Path");

    private async Task<WineMachine> UntidyMachineAsync()
    {
        await shared.CreateFileAsync(@"C:\Tools\tool.exe");
        await shared.SetAsync(KeyPath.MachineEnvironment, "Path", Untidy);
        return await shared.MachineAsync();
    }
}
