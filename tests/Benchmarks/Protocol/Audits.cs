namespace PathFleet.Benchmarks.Protocol;

/// <summary>What the clients have in common.</summary>
internal static class Audits
{
    public const string EnvironmentKey = @"SYSTEM\CurrentControlSet\Control\Session Manager\Environment";

    public static async Task<int> SumAsync(int hosts, int parallel, Func<Task<int>> audit)
    {
        var files = 0;
        await Parallel.ForAsync(0, hosts, new ParallelOptions { MaxDegreeOfParallelism = parallel }, async (_, _) => Interlocked.Add(ref files, await audit()));
        return files;
    }

    /// <summary>A sample's PATH as paths in C$. The other clients are spared asking the host where Windows is.</summary>
    public static IEnumerable<string> FoldersOf(string path) =>
        path.Replace("%SystemRoot%", @"C:\Windows", StringComparison.OrdinalIgnoreCase).Split(';').Select(entry => entry[3..].TrimEnd('\\'));

    /// <exception cref="InvalidOperationException">The client did not list every file, so its figure would mean nothing.</exception>
    public static void Require(this IAuditClient client, int listed, int expected)
    {
        if (listed != expected)
        {
            throw new InvalidOperationException($"{client.Name} listed {listed} files of {expected}.");
        }
    }
}
