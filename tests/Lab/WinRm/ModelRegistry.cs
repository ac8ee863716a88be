using PathFleet.Core.Paths;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>The registry of a <see cref="WinRmHost"/>: exact bytes, as Windows holds them.</summary>
public sealed class ModelRegistry
{
    private readonly Dictionary<string, Dictionary<string, StoredValue>> _keys = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Keys that refuse every operation.</summary>
    public HashSet<KeyPath> Denied { get; } = [];

    public bool DenyWrites { get; set; }

    /// <summary>The key's values, live; null when it is absent.</summary>
    public Dictionary<string, StoredValue>? Values(KeyPath key) => _keys.GetValueOrDefault(key.ToString());

    public StoredValue? Get(KeyPath key, string name) => Values(key)?.GetValueOrDefault(name);

    public void Set(KeyPath key, string name, StoredValue value) => CreateKey(key)[name] = value;

    public void Set(KeyPath key, string name, string text, RegistryType type = RegistryType.Sz) => Set(key, name, StoredValue.FromText(text, type));

    public Dictionary<string, StoredValue> CreateKey(KeyPath key)
    {
        if (key.SubKey.Length > 0)
        {
            CreateKey(key with { SubKey = key.SubKey[..Math.Max(0, key.SubKey.LastIndexOf('\\'))] });
        }

        _keys.TryAdd(key.ToString(), new(StringComparer.OrdinalIgnoreCase));
        return _keys[key.ToString()];
    }

    public IEnumerable<string> SubKeyNames(KeyPath key) => _keys.Keys
        .Where(path => path.StartsWith($@"{key}\", StringComparison.OrdinalIgnoreCase))
        .Select(path => path[(key.ToString().Length + 1)..])
        .Where(name => !name.Contains('\\'));
}
