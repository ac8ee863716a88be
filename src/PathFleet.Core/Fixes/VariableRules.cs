using PathFleet.Core.Paths;

namespace PathFleet.Core.Fixes;

/// <summary>What a change of a variable may ask for, whichever host it is for.</summary>
internal static class VariableRules
{
    private const int LongestName = 200;

    private static readonly HashSet<string> Stock = new(StringComparer.OrdinalIgnoreCase)
    {
        "ComSpec", "DriverData", "NUMBER_OF_PROCESSORS", "OS", "PATHEXT", "PSModulePath", "TEMP", "TMP",
    };

    /// <summary>As a sentence; null when a change may set a variable of this name.</summary>
    public static string? FaultOfName(string? name) => name switch
    {
        null or "" => "The scope machine-variable needs the variable's name, such as JAVA_HOME.",
        _ when name.Length > LongestName || name != name.Trim() || name.Any(letter => letter is '%' or '=' or '\\' or ';' || char.IsControl(letter)) =>
            $"'{Wording.Show(name)}' is not a variable's name. Give it as in JAVA_HOME, without percent signs.",
        _ when IsWindowsOwn(name) => $"{name} is one of Windows's own variables, which a change of a variable never sets.",
        _ => null,
    };

    /// <summary>As a phrase; null when the fix suits a variable. What the value means in PATH is judged on each host.</summary>
    public static string? FaultOf(Fix fix, string name) => fix switch
    {
        { Kind: FixKinds.Undo } => null,
        { Kind: FixKinds.Restore, Backup: not null, LostOnly: null } => null,
        { Kind: FixKinds.Restore } => "a variable is restored whole, from a 'backup'",
        { Kind: not FixKinds.Set } => $"{fix.Kind} does not apply to a variable, which takes set",
        { Value: null } => "set needs 'value'",
        _ => FaultOfValue(fix.Value, name) is { } fault ? $"'value' {fault}" : null,
    };

    private static string? FaultOfValue(string value, string name) => value switch
    {
        _ when string.IsNullOrWhiteSpace(value) => "is blank",
        _ when value.Length > WindowsLimits.Variable => "is longer than a variable can be",
        _ when value.Any(char.IsControl) => "holds a control character",
        _ when value != value.Trim() => "has blanks at its start or end",
        _ when value.Contains('"') => "must not hold quotes, which most programs take for part of the name",
        _ when VariableNames.In(value).Any(other => VariableNames.IsPath(other.Name) || other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) =>
            "must refer neither to %PATH% nor to the variable itself",
        _ => null,
    };

    private static bool IsWindowsOwn(string name) =>
        VariableNames.IsPath(name) || VariableNames.IsWindows(name) || VariableNames.IsSetAtStart(name) || VariableNames.IsSetAtLogon(name)
        || Stock.Contains(name) || name.StartsWith("PROCESSOR_", StringComparison.OrdinalIgnoreCase);
}
