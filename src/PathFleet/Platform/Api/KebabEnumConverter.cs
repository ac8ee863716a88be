using System.Text.Json;
using System.Text.Json.Serialization;

namespace PathFleet.Platform.Api;

/// <summary>
/// Enums by their kebab-case names and nothing else. The framework's converter also reads "operator, approver" and
/// ORs the two into a third member, which here is admin.
/// </summary>
internal sealed class KebabEnumConverter : JsonConverterFactory
{
    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsEnum;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(Converter<>).MakeGenericType(typeToConvert))!;

    private sealed class Converter<T> : JsonConverter<T>
        where T : struct, Enum
    {
        private readonly Dictionary<T, string> _names = Enum.GetValues<T>().Distinct().ToDictionary(member => member, member => member.ToKebab());

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var text = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
            var match = _names.FirstOrDefault(name => name.Value.Equals(text, StringComparison.OrdinalIgnoreCase));
            return match.Value is not null ? match.Key : throw new ChoiceException($"must be one of: {string.Join(", ", _names.Values)}");
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(_names[value]);

        public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Read(ref reader, typeToConvert, options);

        public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WritePropertyName(_names[value]);
    }

    internal sealed class ChoiceException(string message) : JsonException(message);
}
