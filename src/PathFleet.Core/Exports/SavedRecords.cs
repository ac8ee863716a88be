using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Exports;

/// <summary>
/// Turns what a table, a list or JSON holds into values. A record is one variable, with fields such as Name and Value, or a whole
/// key, with a field for each variable.
/// </summary>
internal static class SavedRecords
{
    private const string RegistryProvider = "Registry::";

    public static bool IsValueField(string name) =>
        name.Equals("Value", StringComparison.OrdinalIgnoreCase) || name.Equals("VariableValue", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a field of this name shows that the text is a save of the wanted value.</summary>
    public static bool Announces(string name, string valueName) => IsValueField(name) || name.Equals(valueName, StringComparison.OrdinalIgnoreCase);

    public static List<ExportedValue> Values(List<List<SavedField>> records, EditTarget target)
    {
        var values = records.SelectMany(record => ValuesOf(record, target.ValueName)).ToList();
        var rivals = values.Where(value => value.IsNamed(target.ValueName)).GroupBy(value => value.Key, value => value.Value.Text);
        return rivals.Any(texts => texts.Distinct().Count() > 1)
            ? throw new FormatException($"The text holds several different values of {target.ValueName}. Keep only the one that is meant.")
            : values;
    }

    private static IEnumerable<ExportedValue> ValuesOf(List<SavedField> record, string valueName)
    {
        var key = KeyOf(record);
        if (Find(record, valueName) is null && record.Find(field => IsValueField(field.Name)) is { } only)
        {
            var name = (Find(record, "Name") ?? Find(record, "Key"))?.Text.Trim() ?? valueName;
            return [ToValue(key, only with { Name = name })];
        }

        return record.Select(field => ToValue(key, field));
    }

    /// <summary>PowerShell names the key that it read, and WMI the account whose variable it is.</summary>
    private static string KeyOf(List<SavedField> record)
    {
        if (Find(record, "PSPath") is { IsWhole: true, Text: var path } && !SavedValue.IsCutShort(path))
        {
            var start = path.IndexOf(RegistryProvider, StringComparison.OrdinalIgnoreCase);
            return start < 0 ? "" : path[(start + RegistryProvider.Length)..].Trim().TrimEnd('\\');
        }

        if (Find(record, "VariableValue") is null || Find(record, "UserName")?.Text.Trim() is not { } account)
        {
            return "";
        }

        return account == "<SYSTEM>" ? $"HKLM{ExportedValues.MachineKey}" : $@"{account}\Environment";
    }

    private static SavedField? Find(List<SavedField> record, string name) =>
        record.Find(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static ExportedValue ToValue(string key, SavedField field) =>
        new(key, field.Name, StoredValue.FromText(field.Text)) { IsWhole = field.IsWhole };
}

/// <param name="IsWhole">False when it runs over lines that cannot be joined with certainty.</param>
internal sealed record SavedField(string Name, string Text, bool IsWhole = true);
