using PathFleet.Core.Paths;

namespace PathFleet.Remote;

/// <summary>A key's answer: all that was asked for, or a state that says why not. In a found key, a value not listed is proven absent.</summary>
public sealed record KeyReading(KeyPath Key, KeyState State)
{
    public IReadOnlyList<ValueReading> Values { get; init; } = [];

    public IReadOnlyList<string> SubKeyNames { get; init; } = [];

    /// <summary>What the host said, when the key is denied or failed.</summary>
    public string? Error { get; init; }

    public ValueReading? Find(string name) =>
        Values.FirstOrDefault(value => string.Equals(value.Name, name, StringComparison.OrdinalIgnoreCase));

    /// <summary>This reading if it is found or proven missing; otherwise throws, so that a failed read is never taken for an empty key.</summary>
    public KeyReading EnsureRead() => State switch
    {
        KeyState.Found or KeyState.Missing => this,
        KeyState.Denied => throw new HostException(HostErrorKind.AccessDenied, $"Access to {Key} was denied."),
        _ => throw new HostException(HostErrorKind.Protocol, $"{Key} could not be read: {Error}"),
    };
}

public enum KeyState
{
    Failed,
    Found,
    Missing,
    Denied,
}

/// <param name="Raw">Null when the value exists but the transport cannot read it unexpanded, as with CIM outside the Environment keys.</param>
public sealed record ValueReading(string Name, RegistryType Type, StoredValue? Raw);
