namespace PathFleet.Lab;

/// <summary>The win-x64 build of PathFleet on a fresh Wine installation, whose registry and C: drive stand in for a Windows machine's.</summary>
public sealed class WineMachine : IAsyncDisposable
{
    public const string Loader = $"{Folder}/wine64";

    // Debian keeps these off the PATH.
    private const string Folder = "/usr/lib/wine";
    private const string Server = $"{Folder}/wineserver64";

    // The server outlasts each program, and ends by itself if the tests are killed. It must not hold on to their pipes.
    private const string BootScript = $"""
        mkdir "$WINEPREFIX" && {Server} -p120 >/dev/null 2>&1 && {Loader} wineboot --init >/dev/null 2>&1
        """;

    private readonly string _root = Directory.CreateTempSubdirectory("pathfleet-wine-").FullName;

    private WineMachine(string pathFleetExe)
    {
        PathFleetExe = pathFleetExe;
        Variables = new Dictionary<string, string?>
        {
            ["WINEPREFIX"] = $"{_root}/prefix",
            ["WINEDEBUG"] = "-all",
            ["WINEDLLOVERRIDES"] = "mshtml=;winemenubuilder.exe=",
            ["DISPLAY"] = "",
            ["LC_ALL"] = "C.UTF-8",

            // The runtime crashes under Wine without it.
            ["DOTNET_EnableWriteXorExecute"] = "0",
        };
    }

    /// <summary>The environment in which to start <see cref="Loader"/>.</summary>
    public IReadOnlyDictionary<string, string?> Variables { get; }

    public string PathFleetExe { get; }

    public WineRegistry Registry => new(this);

    public static async Task<WineMachine> StartAsync(CancellationToken cancellationToken)
    {
        LabRequirement.Require(File.Exists(Loader), "wine64");
        var machine = new WineMachine((await ReleaseBuild.GetAsync(cancellationToken)).WindowsProgram);
        try
        {
            // Without mscoree, Wine does not offer to fetch its own .NET Framework.
            await machine.InPrefixAsync([$"WINEDLLOVERRIDES=mscoree=;{machine.Variables["WINEDLLOVERRIDES"]}", "sh", "-c", BootScript], cancellationToken);
            return machine;
        }
        catch
        {
            await machine.DisposeAsync();
            throw;
        }
    }

    /// <summary>Where a path on C: lies on this machine.</summary>
    public string LocalPath(string windowsPath) => $"{_root}/prefix/drive_c/{windowsPath[3..].Replace('\\', '/')}";

    public void CreateFile(string windowsPath)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(LocalPath(windowsPath))!);
        File.Create(LocalPath(windowsPath)).Dispose();
    }

    public async ValueTask DisposeAsync()
    {
        await InPrefixAsync(["sh", "-c", $"{Server} --kill; {Server} --wait; true"], CancellationToken.None);
        Directory.Delete(_root, recursive: true);
    }

    internal Task<string> InPrefixAsync(string[] command, CancellationToken cancellationToken) =>
        LabProcess.RunAsync("env", [.. Variables.Select(variable => $"{variable.Key}={variable.Value}"), .. command], cancellationToken);
}
