using System.Text.RegularExpressions;
using PathFleet.Core.Commands;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;

namespace PathFleet.Core.Consequences;

/// <param name="Needs">A DLL that the service's program imports, and that the edit loses or redirects.</param>
public sealed record ServiceNeed(string Name, string Needs);

/// <summary>Works out which services an edit reaches. It is a lower bound: a program can load a DLL without importing it.</summary>
public static partial class ServiceNeeds
{
    /// <summary>The DLLs that were found before the edit, and are then found elsewhere or nowhere.</summary>
    public static IReadOnlySet<string> AtRisk(IEnumerable<CommandChange> changes) =>
        changes.Where(change => change.Before is not null && CommandResolver.IsLibrary(change.Command)).Select(change => change.Command).ToHashSet();

    /// <summary>The file that each service runs; null where its command line does not say.</summary>
    public static IReadOnlyList<string?> ProgramsOf(IEnumerable<InstalledService> services, HostObservation observation)
    {
        var variables = VariableTable.ForMachine(observation.Variables);
        return [.. services.Select(service => ProgramIn(service.CommandLine?.Trim() ?? "", variables))];
    }

    private static string? ProgramIn(string commandLine, VariableTable variables)
    {
        // Windows tries each blank of an unquoted path in turn, which in practice ends at the first .exe.
        var match = Program().Match(commandLine);
        var text = UnderWindows().Replace(match.Groups["file"].Value, @"%SystemRoot%\");
        return FolderSyntax.Parse(variables.Expand(text)) is { Kind: FolderKind.Local } file && match.Success ? file.Path : null;
    }

    [GeneratedRegex("""^(?:"(?:\\\?\?\\)?(?<file>[^"]+)"|(?:\\\?\?\\)?(?<file>[^"]+?\.exe)(?:\s|\z))""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Program();

    [GeneratedRegex(@"^(?:\\SystemRoot\\|(?=System32\\))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnderWindows();
}
