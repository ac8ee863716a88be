using System.Net;
using System.Net.Sockets;
using PathFleet.Harness;
using PathFleet.Platform.Files;
using PathFleet.Platform.Startup;
using PathFleet.Platform.Web;

namespace PathFleet.Tests.Service;

[Trait("Runs", "once")]
public sealed class StartupTests
{
    [Fact]
    public async Task Every_bad_setting_is_named_at_once()
    {
        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestService.StartAsync(
            null,
            ("PathFleet:Writes:ReedOnly", "true"),
            ("PathFleet:Wrytes:ReadOnly", "true"),
            ("PathFleet:Access:MaxFailedSignIns", "0"),
            ("PathFleet:Node:Lease", "soon"),
            ("PathFleet:Web:TrustedProxies:0", "everyone")));

        Assert.All(["Writes:ReedOnly", "Wrytes", "MaxFailedSignIns", "Node:Lease", "everyone"], name => Assert.Contains(name, refusal.Message));
    }

    [Theory]
    [InlineData("Database:Provider", "--PathFleet:Database:Provider=oracle")]
    [InlineData("connection string is not valid", "--PathFleet:Database:Provider=postgres", "--PathFleet:Database:ConnectionString=Password=hush;hush")]
    [InlineData("Cannot listen on nonsense", "--urls", "nonsense")]
    [InlineData("Kestrel:Certificates", "--urls", "https://127.0.0.1:0", "--set", "Kestrel:Certificates:Default:Path=absent.pfx")]
    [InlineData("--help", "--no-such-flag")]
    public async Task A_bad_setting_or_flag_is_one_line(string cause, params string[] arguments)
    {
        using var install = TestInstall.OnSqlite();

        AssertOneLine(cause, await PathFleetProcess.RunAsync([.. arguments, "--data", install.DataFolder]));
    }

    [Fact]
    public async Task A_port_in_use_is_one_line()
    {
        using var install = TestInstall.OnSqlite();
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();

        AssertOneLine("already in use", await PathFleetProcess.RunAsync(["serve", "--urls", $"http://{squatter.LocalEndpoint}", "--data", install.DataFolder]));
    }

    [Fact]
    public async Task A_broken_settings_file_or_database_is_one_line_and_is_left_alone()
    {
        using var install = TestInstall.OnSqlite();
        var data = new DataFolder(install.DataFolder);
        string[] serve = ["--urls", "http://127.0.0.1:0", "--data", data.Root];
        var junk = string.Concat(Enumerable.Repeat("not a database ", 100));

        File.WriteAllText(data.Database, junk);
        AssertOneLine("damaged", await PathFleetProcess.RunAsync(serve));
        Assert.Equal(junk, File.ReadAllText(data.Database));

        File.WriteAllText(data.Settings, "{ \"PathFleet\": ");
        AssertOneLine(data.Settings, await PathFleetProcess.RunAsync(serve));

        var log = string.Concat(Directory.GetFiles(data.Logs).Order().Select(File.ReadAllText));
        Assert.Matches("FTL .*damaged.*\n.*FTL .*appsettings.json", log);
    }

    [Fact]
    public async Task A_new_service_offers_the_admin_link_keeps_its_folder_to_itself_and_stops_cleanly()
    {
        using var install = new TestInstall();
        await using var service = await PathFleetProcess.ServeAsync(install);
        await Wait.UntilAsync(() => service.Output.Contains($"{service.Address}welcome?key=", StringComparison.Ordinal));

        var second = await Assert.ThrowsAsync<StartupException>(() => TestService.StartAsync(install));

        Assert.Contains("Another PathFleet is running", second.Message);
        Assert.Equal(0, await service.StopAsync());
    }

    [Theory]
    [InlineData("http://0.0.0.0:80", true)]
    [InlineData("http://[::]:80", true)]
    [InlineData("http://192.0.2.1:80", true)]
    [InlineData("http://localhost:80", false)]
    [InlineData("http://127.0.0.2:80", false)]
    [InlineData("http://[::1]:80", false)]
    [InlineData("https://0.0.0.0:443", false)]
    public void Plain_http_beyond_loopback_is_warned_of(string address, bool warned) => Assert.Equal(warned, ListenAddress.IsPlainBeyondLoopback(address));

    private static void AssertOneLine(string cause, CommandResult result)
    {
        Assert.Contains(cause, result.Error);
        Assert.Matches(@"\Apathfleet: .*\n\z", result.Error);
        Assert.DoesNotContain("   at ", result.Output);
        Assert.DoesNotContain("hush", result.Error);
        Assert.Equal(2, result.ExitCode);
    }
}
