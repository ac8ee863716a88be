using PathFleet.Cli.Shared;
using PathFleet.Operations;
using PathFleet.Platform.Configuration;

namespace PathFleet.Harness;

/// <summary>What <c>backup</c> and <c>restore</c> do, without the seconds that a process takes to start.</summary>
internal static class InstallSteps
{
    /// <summary>Gives the file, which is in the install's own folder.</summary>
    public static async Task<string> BackUpAsync(this TestService service)
    {
        var file = Path.Combine(service.Install.DataFolder, $"{Guid.NewGuid():N}.zip");
        return await service.UseAsync(async (InstallBackup backup) =>
        {
            await backup.WriteAsync(file, CancellationToken.None);
            return file;
        });
    }

    public static async Task<RestoreReport> RestoreAsync(this TestInstall install, string file)
    {
        await using var local = new LocalInstall(new ServiceArguments { DataFolder = install.DataFolder, Settings = install.Settings });
        return await local.Get<InstallRestore>().RestoreAsync(file, CancellationToken.None);
    }
}
