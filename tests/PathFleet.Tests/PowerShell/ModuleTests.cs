using System.Reflection;
using PathFleet.Core.Fixes;
using PathFleet.Core.Rules;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Remote;
using PathFleet.Storage.Access;
using PathFleet.Tests.Changes.Samba;
using PathFleet.Tests.Manual;

namespace PathFleet.Tests.PowerShell;

/// <summary>Runs the Pester files of this folder on the module as the archives hold it, against the service and Samba hosts.</summary>
[Trait("Runs", "once")]
public sealed class ModuleTests
{
    private const string Untidy = $@"{StockWindows.Path};C:\Tools;C:\Tools";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_module_does_the_whole_job_and_leaves_the_hosts_as_it_says()
    {
        await using var cleanup = new Cleanup();
        var hosts = await Task.WhenAll(StartHostAsync(cleanup), StartHostAsync(cleanup));
        await using var service = await TestService.StartAsync();
        var admin = await service.ClientAsync();
        await StoreAsync(admin, "lab", SambaHost.Admin, "127.0.0.0/8");
        await StoreAsync(admin, "reader", SambaHost.User, "*");
        await LabProcess.RunAsync(Checkout.PathOf("deploy/copy-module"), [service.Install.DataFolder], Cancellation);
        var dead = Loopback.NewAddress();
        var variables = new Dictionary<string, string>
        {
            ["PSModulePath"] = Path.Combine(service.Install.DataFolder, "PowerShell"),
            ["SERVICE"] = service.Address.ToString(),
            ["OPERATOR"] = (await service.ClientAsync(Role.Operator, "olga")).Token!,
            ["APPROVER"] = (await service.ClientAsync(Role.Approver, "arne")).Token!,
            ["HOSTS"] = $"Name,Address,Port\nweb01,{hosts[0].Address},{hosts[0].Port}\nweb02,{hosts[1].Address},{hosts[1].Port}",
            ["DEAD"] = $"{dead}:{Loopback.FreePort(dead)}",
            ["MANUAL"] = string.Join('\f', new ManualPage("docs/powershell.md").Blocks("Clean up a fleet", "powershell")),
            ["RULES"] = string.Join(',', RuleCatalog.All.Select(rule => rule.Id)),
            ["FIXES"] = string.Join(',', FixKinds.All.Select(fix => fix.Kind)),
            ["VERSION"] = typeof(Fix).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion,
        };

        var output = await Pester.RunAsync("tests/PathFleet.Tests/PowerShell", variables, Cancellation);

        TestContext.Current.TestOutputHelper?.WriteLine(output);
        Assert.Equal(Untidy, (await hosts[0].ReadPathAsync(Cancellation))!.Text);
        Assert.Equal($@"{StockWindows.Path};C:\Tools;C:\Größe 工具", (await hosts[1].ReadPathAsync(Cancellation))!.Text);
    }

    private static async Task StoreAsync(ApiClient admin, string name, HostCredential account, string scope) =>
        await admin.PostAsync("credentials", new { name, account.Username, account.Password, scope = new[] { scope } });

    private static async Task<SambaHost> StartHostAsync(Cleanup cleanup)
    {
        var host = await cleanup.AddAsync(SambaHost.StartAsync(Cancellation));
        await host.Drives.CreateFilesAsync([@"C:\Tools\tool.exe"], Cancellation);
        await host.Drives.SetAclAsync(@"C:\Tools", $"{StockWindows.LockedDownAcl}(A;;0x1301bf;;;AU)", Cancellation);
        await host.SetPathAsync(Untidy, Cancellation);
        return host;
    }
}
