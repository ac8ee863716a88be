using PathFleet.Core.Paths;

namespace PathFleet.Remote.Demo;

public sealed partial class SimulatedHost
{
    /// <summary>The machine PATH; null when there is none.</summary>
    public StoredValue? Path
    {
        get => GetValue(KeyPath.MachineEnvironment, "Path");
        set => SetValue(KeyPath.MachineEnvironment, "Path", value);
    }

    public StoredValue? GetValue(KeyPath key, string name) => _registry.Read(new KeyQuery(key) { ValueNames = [name] }).Find(name)?.Raw;

    public IReadOnlyList<ValueReading> GetValues(KeyPath key) => _registry.Values(key);

    /// <summary>Creates the key where it is absent. Null deletes the value.</summary>
    public SimulatedHost SetValue(KeyPath key, string name, StoredValue? value) => EditRegistry(registry => registry.With(key, name, value));

    public SimulatedHost SetValue(KeyPath key, string name, string text, RegistryType type = RegistryType.Sz) =>
        SetValue(key, name, StoredValue.FromText(text, type));

    public SimulatedHost SetVariable(string name, string text, RegistryType type = RegistryType.Sz) => SetValue(KeyPath.MachineEnvironment, name, text, type);

    public SimulatedHost SetPath(string text, RegistryType type = RegistryType.ExpandSz) => SetVariable("Path", text, type);

    /// <summary>Adds entries to the end of the machine PATH, and creates no folder.</summary>
    public SimulatedHost AppendPath(params string[] entries) =>
        SetPath(string.Join(';', Path is { } path ? [path.Text, .. entries] : entries), Path?.Type ?? RegistryType.ExpandSz);

    /// <param name="denied">Whether sessions are refused reading and writing it.</param>
    public SimulatedHost AddKey(KeyPath key, bool denied = false) => EditRegistry(registry => registry.WithKey(key, denied));

    public SimulatedHost DeleteKey(KeyPath key) => EditRegistry(registry => registry.WithoutKey(key));

    /// <summary>Logs a user on, with a profile in <c>C:\Users\name</c>.</summary>
    public SimulatedHost AddUser(string sid, string name, string? path = null)
    {
        var (profile, hive) = ($@"C:\Users\{name}", new KeyPath(Hive.Users, sid));
        return AddFolder($@"{profile}\AppData\Local\Microsoft\WindowsApps")
            .SetValue(StockHost.ProfileList.Child(sid), "ProfileImagePath", profile, RegistryType.ExpandSz)
            .AddKey(KeyPath.UserEnvironment(sid))
            .AddKey(new KeyPath(Hive.Users, $"{sid}_Classes"))
            .SetValue(KeyPath.UserEnvironment(sid), "Path", path is null ? null : StoredValue.FromText(path))
            .SetValue(hive.Child("Volatile Environment"), "USERNAME", name)
            .SetValue(hive.Child("Volatile Environment"), "USERPROFILE", profile)
            .SetValue(hive.Child("Volatile Environment"), "APPDATA", $@"{profile}\AppData\Roaming")
            .SetValue(hive.Child("Volatile Environment"), "LOCALAPPDATA", $@"{profile}\AppData\Local");
    }

    public SimulatedHost LogOff(string sid) => DeleteKey(new KeyPath(Hive.Users, sid)).DeleteKey(new KeyPath(Hive.Users, $"{sid}_Classes"));

    public SimulatedHost JoinCluster() => SetValue(StockHost.ClusterService, "Start", new StoredValue(RegistryType.Dword, [2, 0, 0, 0]));
}
