namespace PathFleet.Remote;

/// <summary>What to read from one key. With nothing set, only whether it exists.</summary>
public sealed record KeyQuery(KeyPath Key)
{
    public IReadOnlyList<string> ValueNames { get; init; } = [];

    public bool AllValues { get; init; }

    public bool SubKeyNames { get; init; }
}
