using PathFleet.Lab;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>The program as the archives hold it, precompiled. The copy beside the benchmark is not, just as the .NET tool is not.</summary>
internal static class PublishedProgram
{
    private static readonly Lazy<Task<string>> Shared = new(FindOrPublishAsync);

    public static Task<string> GetAsync() => Shared.Value;

    private static async Task<string> FindOrPublishAsync()
    {
        if (Environment.GetEnvironmentVariable("PATHFLEET_BENCHMARK_PROGRAM") is { Length: > 0 } named)
        {
            return Path.GetFullPath(named);
        }

        var folder = Checkout.PathOf("artifacts/benchmark-program");
        string[] asInArchive = ["--use-current-runtime", "--self-contained", "-p:PublishReadyToRun=true"];
        string[] publish = ["publish", Checkout.PathOf("src/PathFleet"), "--output", folder, "--disable-build-servers", .. asInArchive];
        await LabProcess.RunAsync("dotnet", publish, CancellationToken.None);
        return Path.Combine(folder, "pathfleet");
    }
}
