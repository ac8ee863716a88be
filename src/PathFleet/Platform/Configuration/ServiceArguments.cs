namespace PathFleet.Platform.Configuration;

/// <summary>What the command line says about a service; it outranks every other source of settings.</summary>
internal sealed record ServiceArguments
{
    public string? Urls { get; init; }

    public string? DataFolder { get; init; }

    public IReadOnlyDictionary<string, string?> Settings { get; init; } = new Dictionary<string, string?>();
}
