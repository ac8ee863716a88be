using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Exports;

/// <summary>Picks the target's environment out of all the values in a file.</summary>
internal static class ExportedValues
{
    public const string MachineKey = @"\Session Manager\Environment";

    public static ExportedEnvironment ToEnvironment(List<ExportedValue> values, EditTarget target)
    {
        // As in an import, the last of two values with one name wins.
        var key = ChooseKey(values, target)
            .GroupBy(value => value.Name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(named => named.Key, named => named.Last(), StringComparer.OrdinalIgnoreCase);
        var variables = key.Values.Where(value => value.Value.IsString && !VariableNames.IsPath(value.Name)).Select(ToVariable);
        return new ExportedEnvironment(key.GetValueOrDefault("Path")?.Value, key.GetValueOrDefault("PATHEXT")?.Value, [.. variables]);
    }

    private static HostVariable ToVariable(ExportedValue value)
    {
        // Where the file gives no type, nothing may be said against the variable's.
        var source = value switch
        {
            { IsTyped: false } => VariableNames.IsSetAtLogon(value.Name) ? VariableSource.BuiltInUser : VariableSource.BuiltInMachine,
            { Value.Type: RegistryType.Sz } => VariableSource.MachineSz,
            _ => VariableSource.MachineExpandSz,
        };
        return new HostVariable(value.Name, value.IsWhole ? value.Value.Text : null, source);
    }

    /// <summary>Many keys have a value named Path, so the wrong one must never be taken for the target's.</summary>
    private static IEnumerable<ExportedValue> ChooseKey(List<ExportedValue> values, EditTarget target)
    {
        var holders = values.Where(value => value.IsNamed(target.ValueName)).Select(value => value.Key).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var fitting = holders.FindAll(key => key.Length == 0 || Fits(key, target));
        var chosen = fitting.Count > 1 ? fitting.FindAll(key => key.Contains(target.Sid ?? "CurrentControlSet", StringComparison.OrdinalIgnoreCase)) : fitting;
        if (chosen is [var only])
        {
            return values.Where(value => value.Key.Equals(only, StringComparison.OrdinalIgnoreCase));
        }

        throw new FormatException(
            holders.Count == 0 ? $"The export holds no value named {target.ValueName}."
            : fitting.Count == 0 ? $"The export holds {target.ValueName} only under {Wording.List(holders, 2)}, not under {(target.Scope == EditScope.UserPath ? "a user's" : "the machine's")} Environment key."
            : $"The export holds {target.ValueName} under several keys: {Wording.List(fitting, 2)}. Export just one of them.");
    }

    private static bool Fits(string key, EditTarget target) =>
        key.EndsWith(@"\Environment", StringComparison.OrdinalIgnoreCase)
        && key.EndsWith(MachineKey, StringComparison.OrdinalIgnoreCase) == (target.Scope != EditScope.UserPath);
}

/// <param name="Key">Empty when the text does not name one.</param>
internal sealed record ExportedValue(string Key, string Name, StoredValue Value)
{
    public bool IsTyped { get; init; } = true;

    /// <summary>False when a console cut the text short, or wrapped it in a way that cannot be undone.</summary>
    public bool IsWhole { get; init; } = true;

    public bool IsNamed(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);
}
