using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Tests.Transports;

namespace PathFleet.Tests.Packaging;

/// <summary>Wine keeps an ACL as a file mode. So it shows whether Everyone is let in, but not inheritance or single accounts.</summary>
[Trait("Runs", "once")]
[Collection(nameof(SharedWine))]
public sealed class WindowsPermissionsTests(SharedWine shared)
{
    [Fact]
    public async Task What_the_program_creates_is_private_and_it_warns_of_a_folder_that_is_not()
    {
        var wine = await shared.MachineAsync();
        Directory.CreateDirectory(wine.LocalPath(@"C:\Open"));
        await LabProcess.RunAsync("chmod", ["755", wine.LocalPath(@"C:\Open")], TestContext.Current.CancellationToken);
        string[] serve = [wine.PathFleetExe, "serve", "--urls", "http://127.0.0.1:0", "--data", @"C:\Open"];
        await using var service = await new PathFleetProcess(serve, wine.Variables, WineMachine.Loader).ListeningAsync();
        Assert.Contains("Open is open to Everyone", service.Output);

        await RunAsync(wine, "backup", @"C:\Open\backup.zip", "--data", @"C:\Open");
        var restoreWarnings = await RunAsync(wine, "restore", @"C:\Open\backup.zip", "--data", @"C:\Parent\Restored");

        Assert.All([@"C:\Open\keys", @"C:\Open\backup.zip", @"C:\Parent\Restored"], path => Assert.False(wine.IsOpenToEveryone(path), path));
        Assert.True(wine.IsOpenToEveryone(@"C:\Parent"));
        Assert.DoesNotContain(@"C:\Parent\Restored is open", restoreWarnings);
    }

    private static async Task<string> RunAsync(WineMachine wine, params string[] arguments)
    {
        var result = await PathFleetProcess.RunAsync([wine.PathFleetExe, .. arguments], wine.Variables, program: WineMachine.Loader);
        Assert.True(result.ExitCode == 0, result.Error);
        return result.Error;
    }
}
