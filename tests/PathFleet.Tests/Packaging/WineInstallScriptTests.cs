using System.Net;
using System.Net.Sockets;
using PathFleet.Lab;
using PathFleet.Tests.Transports;

namespace PathFleet.Tests.Packaging;

/// <summary>The archive's scripts with the real program, registry and service manager. Scripts/WineGaps.ps1 lists what is not real.</summary>
[Trait("Runs", "once")]
[Collection(nameof(SharedWine))]
public sealed class WineInstallScriptTests(SharedWine shared)
{
    private const string Install = @"& 'C:\unpacked [1]\Install-PathFleet.ps1'";
    private const string Data = @"C:\ProgramData\PathFleet";
    private const string EventSource = @"HKLM:\SYSTEM\CurrentControlSet\Services\EventLog\Application\PathFleet";

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_install_that_meets_a_busy_port_says_so_and_is_then_finished_upgraded_and_removed()
    {
        var wine = await shared.MachineAsync();
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();
        await UnpackAsync(wine, $"http://{squatter.LocalEndpoint}");

        var failure = await Assert.ThrowsAsync<InvalidOperationException>(() => wine.RunPowerShellAsync(Install, Cancel));
        Assert.Contains($"The service did not start. PathFleet could not run: Cannot listen on http://{squatter.LocalEndpoint}", failure.Message);
        Assert.False(wine.IsOpenToEveryone(Data));

        File.WriteAllText(wine.LocalPath($@"{Data}\appsettings.json"), """{ "Urls": "http://127.0.0.1:0" }""");
        var second = await wine.RunPowerShellAsync($"{Install}; Test-Path (Get-ItemPropertyValue {EventSource} EventMessageFile)", Cancel);
        Assert.Matches(@"PathFleet is running.*\s+Set the password of admin .*/welcome\?key=\S+\s+True", second);

        var upgrade = await wine.RunPowerShellAsync(Install, Cancel);
        Assert.Contains("PathFleet is running", upgrade);
        Assert.DoesNotContain("welcome", upgrade);

        const string Uninstall = @"& 'C:\Program Files\PathFleet\Uninstall-PathFleet.ps1' -RemoveData -Confirm:$false";
        var removal = await wine.RunPowerShellAsync($"{Uninstall}; Test-Path {EventSource}; @(Get-Service PathFlee[t]).Count", Cancel);
        Assert.Matches(@"The service is removed.*\s+False\s+0", removal);
        Assert.False(Directory.Exists(wine.LocalPath(Data)));
    }

    private static async Task UnpackAsync(WineMachine wine, string urls)
    {
        var folder = wine.LocalPath(@"C:\unpacked [1]");
        await LabProcess.RunAsync("cp", ["--recursive", Path.GetDirectoryName(wine.PathFleetExe)!, folder], Cancel);
        File.WriteAllText($"{folder}/appsettings.json", $$"""{ "Urls": "{{urls}}" }""");
        File.AppendAllText($"{folder}/setup/Windows.ps1", File.ReadAllText(Checkout.PathOf("tests/PathFleet.Tests/Packaging/Scripts/WineGaps.ps1")));
    }
}
