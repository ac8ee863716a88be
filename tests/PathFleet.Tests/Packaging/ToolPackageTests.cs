using System.Net;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Platform.Startup;

namespace PathFleet.Tests.Packaging;

[Trait("Runs", "once")]
[Trait("Checks", "deploy")]
public sealed class ToolPackageTests : IDisposable
{
    private readonly string _tools = Directory.CreateTempSubdirectory("pathfleet-tool-").FullName;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_tool_packed_from_a_fresh_clone_serves_the_dashboard_and_cleans_a_host_with_the_clone_gone()
    {
        await using var host = await SambaHost.StartAsync(Cancel);
        var stock = (await host.ReadPathAsync(Cancel))!;
        await host.SetPathAsync($@"{stock.Text};C:\Gone;C:\Windows", Cancel);
        var before = await host.ReadPathAsync(Cancel);

        var program = await InstallAsync();
        Assert.Equal(Product.Version, (await PathFleetProcess.RunAsync(["--version"], program: program)).Output.Trim());

        using var install = TestInstall.OnSqlite();
        await using var service = await new PathFleetProcess(["--urls", "http://127.0.0.1:0", "--data", install.DataFolder], program: program).ListeningAsync();
        var admin = new ApiClient(service.Address, await PathFleetProcess.CreateTokenAsync(install, "author", "admin", program));
        var approver = new ApiClient(service.Address, await PathFleetProcess.CreateTokenAsync(install, "reviewer", "approver", program));

        await admin.PostAsync("credentials", new { name = "lab", username = SambaHost.Admin.Username, password = SambaHost.Admin.Password, scope = new[] { "127.0.0.0/8" } });
        await admin.PostAsync("hosts", new { hosts = new[] { new { name = "web01", address = host.Address, port = host.Port, credential = "lab" } } });
        await admin.ScanAllAsync();
        Assert.Contains(@"C:\Gone", (await admin.SendAsync(HttpMethod.Get, "/hosts/web01")).Text);
        await AssertStyledAsync(admin);

        var draft = await admin.PostAsync("changes", new { title = "Clean up", all = true, fixes = new[] { new { kind = "remove-duplicates" }, new { kind = "remove-invalid" } } });
        var change = $"changes/{draft["id"]}";
        await approver.ApproveAsync(change);
        await admin.PostAsync($"{change}/apply");
        await admin.WaitForStateAsync(change, "applied");
        Assert.Equal(stock, await host.ReadPathAsync(Cancel));

        await admin.PostAsync($"{change}/rollback");
        await admin.WaitForStateAsync(change, "rolled-back");
        Assert.Equal(before, await host.ReadPathAsync(Cancel));
    }

    public void Dispose() => Directory.Delete(_tools, recursive: true);

    private static async Task AssertStyledAsync(ApiClient client)
    {
        var sheets = (await client.SendAsync(HttpMethod.Get, "/")).Text.Split('"').Where(part => part.StartsWith("/css/", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(sheets);
        foreach (var sheet in sheets)
        {
            var reply = await client.SendAsync(HttpMethod.Get, sheet);
            Assert.Equal((HttpStatusCode.OK, "text/css"), (reply.Status, reply.MediaType));
        }
    }

    private async Task<string> InstallAsync()
    {
        var build = await ReleaseBuild.GetAsync(Cancel);
        await LabProcess.RunAsync("dotnet", ["tool", "install", "PathFleet", "--tool-path", _tools, "--source", build.Packages], Cancel);
        return $"{_tools}/pathfleet";
    }
}
