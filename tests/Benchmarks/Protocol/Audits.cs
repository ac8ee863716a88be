using PathFleet.Audit.Snapshots;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Remote;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Programs;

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

    /// <summary>Reads what the service's scan reads, without the service around it.</summary>
    public static async Task<HostObservation> ScanAsync(IHostSession session, HostObservation? earlier, CancellationToken cancellationToken)
    {
        var listed = earlier?.Folders.Where(folder => folder.Listing?.Stamp is not null);
        var options = new ObserveOptions
        {
            KnownListings = listed?.ToDictionary(folder => folder.Path, folder => folder.Listing!),
            KnownPermissions = earlier?.Permissions,
        };
        var known = earlier?.Programs ?? [];
        await using var ahead = earlier is null ? null : new ReadAhead(session, earlier, options, known, cancellationToken);
        session = ahead ?? session;
        var seen = (await HostObserver.ObserveAsync(session, options, cancellationToken)).Observation;
        var programs = await ProgramSurvey.ReadAsync(session, PathAnalysis.Of(seen), new ProgramSettings().Names(), known, cancellationToken);
        return programs.All(program => program.Version is not null)
            ? seen with { Programs = programs }
            : throw new InvalidOperationException("A program's version was not read.");
    }

    public static int FilesIn(HostObservation observation) => observation.Folders.Sum(folder => folder.Listing?.Files.Count ?? 0);

    /// <summary>A sample's PATH as paths in C$. The other clients are spared asking the host where Windows is.</summary>
    public static IEnumerable<string> FoldersOf(string path) =>
        path.Replace("%SystemRoot%", @"C:\Windows", StringComparison.OrdinalIgnoreCase).Split(';').Select(entry => entry[3..].TrimEnd('\\'));

    public static void Require(this IAuditClient client, int listed, int expected) => Require(client.Name, listed, expected);

    /// <exception cref="InvalidOperationException">The client did not list every file, so its figure would mean nothing.</exception>
    public static void Require(string client, int listed, int expected)
    {
        if (listed != expected)
        {
            throw new InvalidOperationException($"{client} listed {listed} files of {expected}.");
        }
    }
}
