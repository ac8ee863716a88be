namespace PathFleet.Lab;

/// <summary>
/// The tool package and the win-x64 program, built from a fresh clone that is then deleted. There is one for a test process,
/// since compiling costs more than any test.
/// </summary>
public sealed class ReleaseBuild
{
    private static readonly Lazy<Task<ReleaseBuild>> Shared = new(() => Task.Run(BuildAsync));
    private static readonly string[] BuildOptions = ["-p:RunAnalyzers=false", "-nodeReuse:false"];

    private readonly string _root = Directory.CreateTempSubdirectory("pathfleet-release-").FullName;

    private ReleaseBuild() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Directory.Delete(_root, recursive: true);

    /// <summary>The folder that holds the tool package.</summary>
    public string Packages => $"{_root}/packages";

    public string WindowsProgram => $"{_root}/win-x64/pathfleet.exe";

    public static Task<ReleaseBuild> GetAsync(CancellationToken cancellationToken)
    {
        LabRequirement.RequireProgram("git");
        return Shared.Value.WaitAsync(cancellationToken);
    }

    private static async Task<ReleaseBuild> BuildAsync()
    {
        var build = new ReleaseBuild();
        var clone = await build.CloneAsync();
        var project = $"{clone}/src/PathFleet";
        await RunAsync("dotnet", ["pack", project, .. BuildOptions]);
        Directory.Move($"{clone}/artifacts", build.Packages);

        // No source file differs by platform, so the assemblies just packed go beside the Windows runtime.
        await RunAsync("dotnet", [
            "publish", project, "--runtime", "win-x64", "--self-contained", "--output", Path.GetDirectoryName(build.WindowsProgram)!,
            "-p:AppendRuntimeIdentifierToOutputPath=false", "-p:SkipCompilerExecution=true", .. BuildOptions]);
        Directory.Delete(clone, recursive: true);
        return build;
    }

    private static Task<string> RunAsync(string program, params string[] arguments) => LabProcess.RunAsync(program, arguments, CancellationToken.None);

    /// <summary>The working tree goes into a repository of its own, so that edits not yet committed are tested too.</summary>
    private async Task<string> CloneAsync()
    {
        var (origin, clone) = ($"{_root}/origin.git", $"{_root}/clone");
        await RunAsync("git", "init", "--quiet", "--bare", origin);
        string[] snapshot = ["--git-dir", origin, "--work-tree", Checkout.Root, "-C", Checkout.Root, "-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"];
        await RunAsync("git", [.. snapshot, "add", "--all"]);
        await RunAsync("git", [.. snapshot, "commit", "--quiet", "--no-verify", "--message", "Snapshot"]);
        await RunAsync("git", "clone", "--quiet", $"file://{origin}", clone);
        return clone;
    }
}
