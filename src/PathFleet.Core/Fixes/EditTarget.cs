using System.Text.Json.Serialization;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes;

/// <summary>The value that a change edits.</summary>
/// <param name="Sid">The user, for <see cref="EditScope.UserPath"/>.</param>
public sealed record EditTarget(EditScope Scope, string? Sid = null)
{
    public static EditTarget MachinePath { get; } = new(EditScope.MachinePath);

    public static EditTarget MachinePathExt { get; } = new(EditScope.MachinePathExt);

    /// <summary>The name, for <see cref="EditScope.MachineVariable"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Variable { get; init; }

    public static EditTarget FolderPermissions { get; } = new(EditScope.FolderPermissions);

    [JsonIgnore]
    public string ValueName => Scope switch
    {
        EditScope.MachinePathExt => "PATHEXT",
        EditScope.MachineVariable => Variable!,
        _ => "Path",
    };

    public static EditTarget MachineVariable(string name) => new(EditScope.MachineVariable) { Variable = name };

    public static EditTarget UserPath(string sid) => new(EditScope.UserPath, sid);

    public StoredValue? ValueIn(HostObservation observation) => Scope switch
    {
        EditScope.MachinePath => observation.Path,
        EditScope.MachinePathExt => observation.PathExt,
        EditScope.MachineVariable => observation.EditedVariable,
        EditScope.FolderPermissions => null,
        _ => UserIn(observation)?.Path,
    };

    internal UserEnvironment? UserIn(HostObservation observation) =>
        observation.Users?.FirstOrDefault(user => user.Sid.Equals(Sid, StringComparison.OrdinalIgnoreCase));
}

public enum EditScope
{
    MachinePath = 0,
    MachinePathExt = 1,
    UserPath = 2,
    MachineVariable = 3,
    FolderPermissions = 4,
}
