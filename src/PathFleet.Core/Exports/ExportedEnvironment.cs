using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Exports;

/// <summary>What a file says about a host's environment.</summary>
/// <param name="Variables">The other string values of the same key.</param>
public sealed record ExportedEnvironment(StoredValue? Path, StoredValue? PathExt, IReadOnlyList<HostVariable> Variables)
{
    /// <summary>A host of which nothing else is known: every folder is unknown, and Windows is taken to be in <c>C:\Windows</c>.</summary>
    public HostObservation ToObservation() => new()
    {
        Path = Path,
        PathExt = PathExt,
        Variables = [.. FolderKey.UsualVariables, .. Survey.VariablesUsedBy(Variables, [Path?.Text ?? ""])],

        // Every Environment key has ComSpec or windir, so an export with neither is only part of one.
        VariablesUnknown = !Variables.Any(variable => variable.Name.ToUpperInvariant() is "COMSPEC" or "WINDIR"),
    };
}
