using System.Text.Json;
using System.Text.Json.Serialization;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>One call of the host interface, as a line of JSON. With nothing set, it asks for the start time.</summary>
internal sealed record SessionCall
{
    public static JsonSerializerOptions Json { get; } = new() { Converters = { new ValueConverter() }, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public Guid Id { get; init; } = Guid.NewGuid();

    public bool Cancelled { get; init; }

    public IReadOnlyList<KeyQuery>? Keys { get; init; }

    public IReadOnlyList<FolderQuery>? Folders { get; init; }

    public IReadOnlyList<ProgramQuery>? Programs { get; init; }

    public bool Services { get; init; }

    public SessionEdit? Edit { get; init; }

    private sealed class ValueConverter : JsonConverter<StoredValue>
    {
        public override StoredValue Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var bytes = reader.GetBytesFromBase64();
            return new StoredValue((RegistryType)bytes[0], bytes.AsSpan(1));
        }

        public override void Write(Utf8JsonWriter writer, StoredValue value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue([(byte)value.Type, .. value.Bytes.Span]);
    }
}

/// <param name="Value">Null to delete.</param>
internal sealed record SessionEdit(KeyPath Key, string Name, StoredValue? Value, bool CreateKey);

internal sealed record SessionAnswer(
    Guid Id,
    IReadOnlyList<KeyReading>? Keys = null,
    IReadOnlyList<FolderFacts>? Folders = null,
    IReadOnlyList<ProgramFacts>? Programs = null,
    IReadOnlyList<InstalledService>? Services = null,
    DateTimeOffset? StartedAt = null,
    HostErrorKind? Error = null,
    string? Message = null,
    bool Cancelled = false);
