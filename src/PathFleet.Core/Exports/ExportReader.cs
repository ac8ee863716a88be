using PathFleet.Core.Fixes;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Exports;

/// <summary>
/// Reads a <c>.reg</c> export, the output of <c>reg query</c> or a plain value, recognised by content.
/// Anything that could be misread is a <see cref="FormatException"/> that names the cause.
/// </summary>
public static class ExportReader
{
    private const string MachineKey = @"\Session Manager\Environment";

    public static ExportedEnvironment Read(ReadOnlySpan<byte> file) => Read(ExportText.Decode(file));

    public static ExportedEnvironment Read(string text) => Read(text, EditTarget.MachinePath);

    /// <summary>The one value that a <c>restore</c> of this target asks for.</summary>
    public static StoredValue ReadValue(string text, EditTarget target)
    {
        var environment = Read(text, target);
        return (target.Scope == EditScope.MachinePathExt ? environment.PathExt : environment.Path)
            ?? throw new FormatException($"The export holds no value named {target.ValueName}.");
    }

    internal static bool StatesType(string text) => ExportText.Lines(text) is var lines && (RegFile.Recognises(lines) || RegQueryOutput.Recognises(lines));

    private static ExportedEnvironment Read(string text, EditTarget target)
    {
        var lines = ExportText.Lines(text);
        var values = RegFile.Recognises(lines) ? RegFile.Read(lines) : RegQueryOutput.Recognises(lines) ? RegQueryOutput.Read(lines) : null;
        if (values is null)
        {
            var plain = PlainValue.Read(lines, target.ValueName);
            return target.Scope == EditScope.MachinePathExt
                ? new ExportedEnvironment(null, StoredValue.FromText(plain, RegistryType.Sz), [])
                : new ExportedEnvironment(StoredValue.FromText(plain), null, []);
        }

        // As in an import, the last of two values with one name wins.
        var key = ChooseKey(values, target).GroupBy(value => value.Name, StringComparer.OrdinalIgnoreCase).ToDictionary(named => named.Key, named => named.Last().Value, StringComparer.OrdinalIgnoreCase);
        var variables = key
            .Where(value => value.Value.IsString && !VariableNames.IsPath(value.Key))
            .Select(value => new HostVariable(value.Key, value.Value.Text, value.Value.Type == RegistryType.Sz ? VariableSource.MachineSz : VariableSource.MachineExpandSz));
        return new ExportedEnvironment(key.GetValueOrDefault("Path"), key.GetValueOrDefault("PATHEXT"), [.. variables]);
    }

    /// <summary>Many keys have a value named Path, so the wrong one must never be taken for the target's.</summary>
    private static IEnumerable<ExportedValue> ChooseKey(List<ExportedValue> values, EditTarget target)
    {
        var holders = values.Where(value => value.Name.Equals(target.ValueName, StringComparison.OrdinalIgnoreCase)).Select(value => value.Key).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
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
internal sealed record ExportedValue(string Key, string Name, StoredValue Value);
