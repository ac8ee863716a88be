using PathFleet.Core.Commands;
using PathFleet.Core.Consequences;
using PathFleet.Core.Observations;
using PathFleet.Core.Programs;

namespace PathFleet.Remote.Programs;

/// <param name="Programs">Only files that gave a version or bits, and without their stamps, so that hosts with the same files have equal lists.</param>
/// <param name="Notes">Where services could not be looked at.</param>
public sealed record EditConsequences(IReadOnlyList<ProgramFacts> Programs, IReadOnlyList<ServiceNeed> Services, IReadOnlyList<string> Notes);

/// <summary>Reads what a plan's command changes mean on the host. A plan that changes none costs nothing, and services only when a DLL is at risk.</summary>
public static class ConsequenceReader
{
    /// <summary>The most commands of one host whose versions are read.</summary>
    public const int MostCommands = 32;

    private const int MostServicePrograms = 500;

    /// <param name="wellKnown">The commands that come first when there are more than <see cref="MostCommands"/>.</param>
    /// <exception cref="HostException">The connection failed.</exception>
    public static async Task<EditConsequences> ReadAsync(
        IHostSession session,
        HostObservation observation,
        IReadOnlyList<CommandChange> changes,
        IReadOnlyList<string> wellKnown,
        bool askServices,
        CancellationToken cancellationToken)
    {
        var notes = new List<string>();
        var atRisk = ServiceNeeds.AtRisk(changes);
        var needs = askServices && atRisk.Count > 0 ? await NeedsAsync(session, observation, atRisk, notes, cancellationToken) : [];
        var first = wellKnown.Concat(needs.Select(need => need.Needs)).ToHashSet();
        List<ProgramQuery> queries =
        [
            .. changes.Where(change => !IsOnlyWindowsOwn(change, observation))
                .OrderByDescending(change => first.Contains(change.Command))
                .ThenBy(change => CommandResolver.IsLibrary(change.Command))
                .Select(change => new[] { change.Before, change.After }.OfType<string>().Where(ProgramSurvey.MayHaveVersion).ToList())
                .Where(files => files.Count > 0)
                .Take(MostCommands)
                .SelectMany(files => files)
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Select(file => new ProgramQuery(file)),
        ];
        var programs = queries.Count == 0 ? [] : await session.ReadProgramsAsync(queries, cancellationToken);
        var described = programs.Where(program => program.Version is not null || program.Bits is not null);
        return new EditConsequences([.. described.Select(program => program with { Stamp = null })], needs, notes);
    }

    // When Windows's own programs come back, their versions would only split the plan by monthly update.
    private static bool IsOnlyWindowsOwn(CommandChange change, HostObservation observation) =>
        change.Before is null
        && observation.Variables.FirstOrDefault(variable => variable.Name == "SystemRoot")?.Value is { } windows
        && change.After!.StartsWith($@"{windows}\", StringComparison.OrdinalIgnoreCase);

    private static async Task<List<ServiceNeed>> NeedsAsync(
        IHostSession session, HostObservation observation, IReadOnlySet<string> atRisk, List<string> notes, CancellationToken cancellationToken)
    {
        if (await session.ReadInstalledServicesAsync(cancellationToken) is not { } installed)
        {
            notes.Add("The host's services could not be listed, so it is unknown whether one needs a DLL that changes.");
            return [];
        }

        var services = installed.Where(service => !service.IsDisabled).ToList();
        var files = ServiceNeeds.ProgramsOf(services, observation);
        var distinct = files.OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase).Take(MostServicePrograms);
        var read = await session.ReadProgramsAsync([.. distinct.Select(file => new ProgramQuery(file) { Imports = true })], cancellationToken);
        var imports = read.ToDictionary(program => program.Path, program => program.Imports, StringComparer.OrdinalIgnoreCase);
        var programs = services.Zip(files, (service, file) => (service.Name, File: file, Imports: imports.GetValueOrDefault(file ?? ""))).ToList();
        if (programs.Exists(program => program.Imports is null))
        {
            notes.Add("The programs of some services could not be read, so more services may need a DLL that changes than are listed.");
        }

        var importers = programs.SelectMany(program => (program.Imports ?? []).Where(atRisk.Contains), (program, dll) => (program.Name, program.File, Dll: dll)).ToList();
        var beside = await FilesBesideAsync(session, importers.Select(importer => importer.File!), cancellationToken);

        // Windows looks beside the program first, so such a DLL does not come through PATH.
        return
        [
            .. importers.Where(importer => !beside[FolderOf(importer.File!)].Contains(importer.Dll, StringComparer.OrdinalIgnoreCase))
                .Select(importer => new ServiceNeed(importer.Name, importer.Dll))
                .OrderBy(need => need.Name, StringComparer.OrdinalIgnoreCase)
                .ThenBy(need => need.Needs, StringComparer.Ordinal),
        ];
    }

    private static async Task<ILookup<string, string>> FilesBesideAsync(IHostSession session, IEnumerable<string> programs, CancellationToken cancellationToken)
    {
        List<FolderQuery> queries = [.. programs.Select(FolderOf).Distinct(StringComparer.OrdinalIgnoreCase).Select(path => new FolderQuery(path) { Listing = true })];
        var folders = queries.Count == 0 ? [] : await session.ReadFoldersAsync(queries, cancellationToken);
        return folders.SelectMany(folder => folder.Listing?.Files ?? [], (folder, file) => (folder.Path, File: file))
            .ToLookup(item => item.Path, item => item.File, StringComparer.OrdinalIgnoreCase);
    }

    private static string FolderOf(string file) => file[..Math.Max(file.LastIndexOf('\\'), @"C:\".Length)];
}
