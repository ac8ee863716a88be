using System.Collections.Immutable;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Demo;

/// <summary>A registry of exact bytes. Immutable, so that a large fleet shares all that its hosts have in common.</summary>
internal sealed class SimulatedRegistry
{
    private readonly ImmutableDictionary<string, Key> _keys;

    private SimulatedRegistry(ImmutableDictionary<string, Key> keys) => _keys = keys;

    public static SimulatedRegistry Empty { get; } = new(ImmutableDictionary.Create<string, Key>(StringComparer.OrdinalIgnoreCase));

    public bool Has(KeyPath key) => _keys.ContainsKey(key.ToString());

    public bool Denies(KeyPath key) => Find(key)?.Denied == true;

    public IReadOnlyList<ValueReading> Values(KeyPath key) => Find(key)?.Values ?? [];

    public KeyReading Read(KeyQuery query) => Find(query.Key) switch
    {
        null => new KeyReading(query.Key, KeyState.Missing),
        { Denied: true } => new KeyReading(query.Key, KeyState.Denied) { Error = "Access is denied." },
        var key => new KeyReading(query.Key, KeyState.Found)
        {
            Values = [.. key.Values.Where(value => query.AllValues || query.ValueNames.Contains(value.Name, StringComparer.OrdinalIgnoreCase))],
            SubKeyNames = query.SubKeyNames ? key.SubKeys : [],
        },
    };

    /// <summary>Null deletes the value. One that exists keeps its place and the case of its name, as on Windows.</summary>
    public SimulatedRegistry With(KeyPath path, string name, StoredValue? value) => value is null && !Has(path) ? this : Edit(path, key =>
    {
        var old = key.Values.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        var reading = value is null ? null : new ValueReading(old?.Name ?? name, value.Type, value);
        return key with
        {
            Values = (old, reading) switch
            {
                (null, null) => key.Values,
                (null, _) => key.Values.Add(reading),
                (_, null) => key.Values.Remove(old),
                _ => key.Values.Replace(old, reading),
            },
        };
    });

    public SimulatedRegistry WithKey(KeyPath path, bool denied = false) => Edit(path, key => key with { Denied = denied });

    public SimulatedRegistry WithoutKey(KeyPath path)
    {
        if (!Has(path) || Split(path) is not var (parent, name))
        {
            return this;
        }

        var gone = _keys.Keys.Where(each => $@"{each}\".StartsWith($@"{path}\", StringComparison.OrdinalIgnoreCase));
        return new SimulatedRegistry(_keys.RemoveRange(gone))
            .Edit(parent, key => key with { SubKeys = key.SubKeys.Remove(name, StringComparer.OrdinalIgnoreCase) });
    }

    private static (KeyPath Parent, string Name)? Split(KeyPath path)
    {
        var cut = path.SubKey.LastIndexOf('\\');
        return path.SubKey.Length == 0 ? null : (path with { SubKey = path.SubKey[..Math.Max(cut, 0)] }, path.SubKey[(cut + 1)..]);
    }

    private Key? Find(KeyPath key) => _keys.GetValueOrDefault(key.ToString());

    private SimulatedRegistry Edit(KeyPath path, Func<Key, Key> edit)
    {
        var key = Find(path);
        var above = key is null && Split(path) is var (parent, name) ? Edit(parent, each => each with { SubKeys = each.SubKeys.Add(name) }) : this;
        return new SimulatedRegistry(above._keys.SetItem(path.ToString(), edit(key ?? new Key([], [], Denied: false))));
    }

    private sealed record Key(ImmutableArray<ValueReading> Values, ImmutableArray<string> SubKeys, bool Denied);
}
