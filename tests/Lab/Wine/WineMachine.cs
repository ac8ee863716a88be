namespace PathFleet.Lab;

/// <summary>The win-x64 build of PathFleet on a fresh Wine installation, whose registry and C: drive stand in for a Windows machine's.</summary>
public sealed class WineMachine : IAsyncDisposable
{
    public const string Loader = $"{Folder}/wine64";

    // Debian keeps these off the PATH.
    private const string Folder = "/usr/lib/wine";
    private const string Server = $"{Folder}/wineserver64";
    private const string EnvironmentKey = @"HKLM\System\CurrentControlSet\Control\Session Manager\Environment";

    // The server outlasts each program, and ends by itself if the tests are killed. It must not hold on to their pipes.
    // Without mscoree, a new installation does not offer to fetch Wine's own .NET Framework. Services need it, hence a second boot.
    // Services take their variables from the registry, and not from whoever booted the machine.
    // Wine keeps no event log, but prints what a service reports to one.
    private const string BootScript = $"""
        set -e
        mkdir "$WINEPREFIX"
        WINEDLLOVERRIDES="mscoree=;$WINEDLLOVERRIDES" {Loader} wineboot --init >/dev/null 2>&1
        {Loader} reg add '{EnvironmentKey}' /v DOTNET_EnableWriteXorExecute /d 0 /f >/dev/null 2>&1
        {Server} --kill || true
        {Server} --wait
        {Server} -p120 >/dev/null 2>&1
        WINEDEBUG=-all,err+eventlog {Loader} wineboot >>"$WINEPREFIX/events.log" 2>&1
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

    /// <summary>The errors that services have reported to the event log, as escaped C strings.</summary>
    public string ServiceEvents => File.ReadAllText($"{_root}/prefix/events.log");

    /// <summary>How a program under Wine names a path of this machine.</summary>
    public static string WindowsPath(string localPath) => $"Z:{Path.GetFullPath(localPath).Replace('/', '\\')}";

    public static async Task<WineMachine> StartAsync(CancellationToken cancellationToken)
    {
        LabRequirement.Require(File.Exists(Loader), "wine64");
        var machine = new WineMachine((await ReleaseBuild.GetAsync(cancellationToken)).WindowsProgram);
        try
        {
            await machine.InPrefixAsync(["sh", "-c", BootScript], cancellationToken);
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

    /// <summary>Wine keeps what an ACL grants to Everyone as the file mode's bits for others.</summary>
    public bool IsOpenToEveryone(string windowsPath) => new FileInfo(LocalPath(windowsPath)).UnixFileMode switch
    {
        < 0 => throw new FileNotFoundException($"There is no {windowsPath}."),
        var mode => mode.HasFlag(UnixFileMode.OtherRead),
    };

    public void CreateFile(string windowsPath)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(LocalPath(windowsPath))!);
        File.Create(LocalPath(windowsPath)).Dispose();
    }

    /// <summary>Runs a script in PowerShell 7 for Windows, and returns what it printed; throws with that if it fails.</summary>
    public Task<string> RunPowerShellAsync(string script, CancellationToken cancellationToken) => InPrefixAsync(
        [
            $"DOTNET_STARTUP_HOOKS={WindowsPath(typeof(StartupHook).Assembly.Location)}",
            $"{PowerShellHost.HomeVariable}={WindowsPath(Pwsh.Home)}",
            $"{PowerShellHost.ScriptVariable}={script}",
            .. Pwsh.Offline,

            // Wine leaves a service that crashed as starting, and Start-Service would wait for ever.
            "timeout",
            "300",
            Loader,
            PathFleetExe,
        ],
        cancellationToken);

    public async ValueTask DisposeAsync()
    {
        await InPrefixAsync(["sh", "-c", $"{Server} --kill; {Server} --wait; true"], CancellationToken.None);
        Directory.Delete(_root, recursive: true);
    }

    internal Task<string> InPrefixAsync(string[] command, CancellationToken cancellationToken) =>
        LabProcess.RunAsync("env", [.. Variables.Select(variable => $"{variable.Key}={variable.Value}"), .. command], cancellationToken);
}
