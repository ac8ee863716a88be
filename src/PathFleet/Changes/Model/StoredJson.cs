using System.Text.Json;

namespace PathFleet.Changes.Model;

/// <summary>JSON in a column, with its format's version, so that a plan is never read as something that it does not say.</summary>
internal static class StoredJson
{
    private const int Format = 1;

    public static string Write<T>(T value) => JsonSerializer.Serialize(new Envelope<T>(Format, value), JsonSerializerOptions.Web);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<Envelope<T>>(json, JsonSerializerOptions.Web) is { Format: Format } stored
        ? stored.Value
        : throw new InvalidDataException("The change was saved by a newer PathFleet.");

    private sealed record Envelope<T>(int Format, T Value);
}
