using System.Runtime.Versioning;
using PathFleet.Harness;
using PathFleet.Lab;
using PathFleet.Platform.Files;

namespace PathFleet.Tests.Platform.Files;

[Trait("Runs", "once")]
[UnsupportedOSPlatform("windows")]
public sealed class OpenFolderTests
{
    [Fact]
    public async Task An_open_data_folder_is_warned_of_and_still_gets_a_private_key_ring()
    {
        LabRequirement.Require(!OperatingSystem.IsWindows(), "file modes");
        using var install = TestInstall.OnSqlite();
        var data = new DataFolder(install.DataFolder);
        Assert.Empty(OpenFolderWarning.For(data));
        File.SetUnixFileMode(data.Root, File.GetUnixFileMode(data.Root) | UnixFileMode.OtherRead | UnixFileMode.OtherExecute);

        await using var service = await PathFleetProcess.ServeAsync(install);

        Assert.Contains($"{data.Root} is open to every user", service.Output);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute, File.GetUnixFileMode(data.KeyRing));
    }
}
