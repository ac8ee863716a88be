using System.Text.RegularExpressions;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Exports;

/// <summary>What a file says about a host's environment.</summary>
/// <param name="Variables">The other string values of the same key.</param>
public sealed partial record ExportedEnvironment(StoredValue? Path, StoredValue? PathExt, IReadOnlyList<HostVariable> Variables)
{
    /// <summary>A host of which nothing else is known: every folder is unknown, and Windows is in <c>C:\Windows</c> unless the file shows otherwise.</summary>
    public HostObservation ToObservation() => new()
    {
        Path = Path,
        PathExt = PathExt,
        Variables = [.. FolderKey.UsualVariables, .. OtherSystemRoot(), .. Survey.VariablesUsedBy(Variables, [Path?.Text ?? ""])],

        // Every Environment key has ComSpec or windir, so an export with neither is only part of one.
        VariablesUnknown = !Variables.Any(variable => variable.Name.ToUpperInvariant() is "COMSPEC" or "WINDIR"),
    };

    private IEnumerable<HostVariable> OtherSystemRoot()
    {
        var stated = Variables.Where(variable => variable.Name.ToUpperInvariant() is "SYSTEMROOT" or "WINDIR").Select(variable => variable.Value);
        var entries = PathText.EntriesOf(Path);
        var isUsual = entries.Any(entry => FolderKey.Of(entry) == FolderKey.Reader.System32Key);
        var listed = isUsual ? [] : entries.Select(entry => System32().Match(entry).Groups["root"].Value);
        return stated.Concat(listed).Where(root => FolderSyntax.StartsWithDrive(root)).Take(1)
            .Select(root => new HostVariable(VariableNames.SystemRoot, root, VariableSource.BuiltInMachine));
    }

    [GeneratedRegex(@"^(?<root>[a-z]:\\win(dows|nt))\\system32\\?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex System32();
}
