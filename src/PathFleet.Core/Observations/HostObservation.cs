using System.Text.Json.Serialization;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;

namespace PathFleet.Core.Observations;

/// <summary>Everything read from one host that findings and plans depend on. Holds no time, so equal hosts are equal.</summary>
public sealed record HostObservation
{
    /// <summary>The machine PATH; null only when the host proved that it has none.</summary>
    public required StoredValue? Path { get; init; }

    public StoredValue? PathExt { get; init; }

    /// <summary>Only those that the machine PATH refers to, and Windows's own: the others often hold secrets.</summary>
    public IReadOnlyList<HostVariable> Variables { get; init; } = [];

    /// <summary>True for a value that came without its host's other variables, so that one which is not listed may still be defined.</summary>
    [JsonIgnore]
    public bool VariablesUnknown { get; init; }

    /// <summary>The variable that a change is about to set, exactly as it is stored. It is in no snapshot.</summary>
    [JsonIgnore]
    public StoredValue? EditedVariable { get; init; }

    public IReadOnlyList<FolderFacts> Folders { get; init; } = [];

    /// <summary>The files that some well-known commands find, with their versions.</summary>
    public IReadOnlyList<ProgramFacts> Programs { get; init; } = [];

    /// <summary>Null when they were not read. A folder's own permissions are among its facts.</summary>
    [JsonIgnore]
    public PermissionFacts? Permissions { get; init; }

    /// <summary>The profiles loaded under HKU; null when they were not read.</summary>
    public IReadOnlyList<UserEnvironment>? Users { get; init; }

    /// <summary>Null when it could not be read.</summary>
    public bool? IsClusterNode { get; init; }
}
