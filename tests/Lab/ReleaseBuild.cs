using System.Diagnostics;
using System.IO.Compression;

namespace PathFleet.Lab;

/// <summary>
/// All that is released, built by the release's own commands from a fresh clone that is then deleted. There is one for a test process,
/// since compiling costs more than any test. Give tests that use it the trait Checks=deploy, which puts them in one process.
/// </summary>
public sealed class ReleaseBuild
{
    // Precompiling takes a minute for each package. Without it no assembly differs by platform, so one compilation serves them all.
    private const string ReuseAssemblies = "PublishReadyToRun=false AppendRuntimeIdentifierToOutputPath=false SkipCompilerExecution=true";

    private static readonly Lazy<Task<ReleaseBuild>> Shared = new(() => Task.Run(BuildAsync));
    private static readonly string[] QuickBuild = ["RunAnalyzers=false", "MSBUILDDISABLENODEREUSE=1", "GZIP=-1", "ZIPOPT=-1"];

    private readonly string _root = Directory.CreateTempSubdirectory("pathfleet-release-").FullName;

    // Not awaited, since xunit fails a process that takes long to exit.
    private ReleaseBuild() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Process.Start("rm", ["-rf", _root]).Dispose();

    /// <summary>The folder that holds the tool package and the archives.</summary>
    public string Packages => $"{_root}/packages";

    /// <summary>What the Dockerfile puts in /app.</summary>
    public string ContainerApp => $"{_root}/app";

    /// <summary>In the unpacked win-x64 archive.</summary>
    public string WindowsProgram => $"{_root}/win-x64/pathfleet/pathfleet.exe";

    public static Task<ReleaseBuild> GetAsync(CancellationToken cancellationToken)
    {
        LabRequirement.RequireProgram("git");
        return Shared.Value.WaitAsync(cancellationToken);
    }

    private static async Task<ReleaseBuild> BuildAsync()
    {
        var build = new ReleaseBuild();
        var clone = await build.CloneAsync();
        var containerPublish = Dockerfile.After("RUN dotnet publish").Replace("/app", build.ContainerApp, StringComparison.Ordinal);
        var script = Environment.GetEnvironmentVariable("PATHFLEET_TEST_PRECOMPILE") == "1"
            ? $"dotnet publish {containerPublish}; deploy/build-archives"
            : $"dotnet publish {containerPublish} -p:PublishReadyToRun=false; {ReuseAssemblies} deploy/build-archives";
        await RunAsync("env", [$"--chdir={clone}", .. QuickBuild, "sh", "-ec", script]);
        Directory.Move($"{clone}/artifacts", build.Packages);
        await ZipFile.ExtractToDirectoryAsync(Directory.GetFiles(build.Packages, "*-win-x64.zip").Single(), $"{build._root}/win-x64");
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
