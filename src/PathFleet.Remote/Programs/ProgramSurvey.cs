using PathFleet.Core.Commands;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;

namespace PathFleet.Remote.Programs;

/// <summary>Reads the versions of the files that some commands find on a host.</summary>
public static class ProgramSurvey
{
    /// <param name="known">From an earlier scan. A file whose size and time are the same is not read again.</param>
    /// <exception cref="HostException">The connection failed.</exception>
    public static async Task<IReadOnlyList<ProgramFacts>> ReadAsync(
        IHostSession session, PathAnalysis analysis, IReadOnlyList<string> commands, IReadOnlyList<ProgramFacts> known, CancellationToken cancellationToken)
    {
        var resolver = CommandResolver.For(analysis);
        List<ProgramQuery> queries =
        [
            .. commands.Select(command => resolver.Resolve(command).Winner)
                .OfType<string>()
                .Where(MayHaveVersion)
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Select(file => new ProgramQuery(file) { Known = known.FirstOrDefault(earlier => earlier.Path == file) }),
        ];
        return queries.Count == 0 ? [] : await session.ReadProgramsAsync(queries, cancellationToken);
    }

    /// <summary>A script has none, and is never opened.</summary>
    internal static bool MayHaveVersion(string file)
    {
        var name = file.ToLowerInvariant();
        return name.EndsWith(".exe", StringComparison.Ordinal) || name.EndsWith(".com", StringComparison.Ordinal) || CommandResolver.IsLibrary(name);
    }
}
