using System.Globalization;
using System.Text;
using PathFleet.Core.Paths;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>Registry edits that a Samba server takes in one step, in the order given.</summary>
public sealed class RegistrySeed
{
    private readonly StringBuilder _text = new("Windows Registry Editor Version 5.00\n");

    internal HashSet<KeyPath> CreatedKeys { get; } = [];

    internal List<(KeyPath Key, string Name, StoredValue Value)> Values { get; } = [];

    public RegistrySeed CreateKey(KeyPath key)
    {
        CreatedKeys.Add(key);
        return Line($"\n[{FullName(key)}]");
    }

    /// <summary>Deletes the key, if it is there, with everything under it.</summary>
    /// <remarks>Created first, as deleting an absent key spoils the rest of an import.</remarks>
    public RegistrySeed DeleteKey(KeyPath key) => Line($"\n[{FullName(key)}]\n\n[-{FullName(key)}]");

    public RegistrySeed Set(KeyPath key, string name, StoredValue value)
    {
        Values.Add((key, name, value));
        var rows = value.Bytes.ToArray().Chunk(24).Select(row => string.Join(',', row.Select(b => b.ToString("x2", CultureInfo.InvariantCulture))));
        return CreateKey(key).Line($"{Quote(name)}=hex({(uint)value.Type:x}):{string.Join(",\\\n  ", rows)}");
    }

    public RegistrySeed Set(KeyPath key, string name, string text, RegistryType type = RegistryType.Sz) =>
        Set(key, name, StoredValue.FromText(text, type));

    public RegistrySeed DeleteValue(KeyPath key, string name) => Set(key, name, "").Line($"{Quote(name)}=-");

    /// <summary>A loaded profile: its entry in ProfileList and its Environment key under HKU.</summary>
    public RegistrySeed AddUser(string sid, string profileFolder, string? path = null)
    {
        Set(StockWindows.ProfileList.Child(sid), "ProfileImagePath", profileFolder, RegistryType.ExpandSz);
        var environment = KeyPath.UserEnvironment(sid);
        return path is null ? CreateKey(environment) : Set(environment, "Path", path, RegistryType.ExpandSz);
    }

    internal async Task ImportAsync(string configuration, CancellationToken cancellationToken)
    {
        var file = Path.Combine(Path.GetDirectoryName(configuration)!, $"{Guid.NewGuid():N}.reg");

        // Without the blank lines, the import silently drops the last value.
        await File.WriteAllTextAsync(file, $"{_text}\n\n\n", cancellationToken);
        await LabProcess.RunAsync(LabRequirement.RequireProgram("net"), ["-s", configuration, "registry", "import", file], cancellationToken);
        File.Delete(file);
    }

    private static string FullName(KeyPath key) => $@"{(key.Hive == Hive.Users ? "HKEY_USERS" : "HKEY_LOCAL_MACHINE")}\{key.SubKey}";

    private static string Quote(string name) => name.Length == 0 ? "@" : $"\"{name.Replace(@"\", @"\\").Replace("\"", "\\\"")}\"";

    private RegistrySeed Line(string line)
    {
        _text.Append(line).Append('\n');
        return this;
    }
}
