using System.Text.Json.Nodes;

namespace PathFleet.Operations.Reference;

/// <summary>Spells a JSON schema out as an indented list of fields.</summary>
internal sealed class SchemaOutline(JsonNode components)
{
    /// <param name="within">The objects around it; one that contains itself is listed once.</param>
    public IEnumerable<ApiField> FieldsOf(JsonNode? schema, JsonNode[] within)
    {
        var shape = Resolve(schema);
        if ((shape["items"] ?? shape["additionalProperties"] as JsonObject) is { } element)
        {
            return FieldsOf(element, within);
        }

        var required = (shape["required"]?.AsArray() ?? []).Select(name => $"{name}").ToList();
        return within.Contains(shape) ? [] : (shape["properties"]?.AsObject() ?? []).SelectMany(field => FieldsOf(field.Value, [.. within, shape])
            .Prepend(new ApiField(within.Length, field.Key, TypeOf(field.Value), required.Contains(field.Key), (string?)(field.Value as JsonObject)?["description"])));
    }

    public string TypeOf(JsonNode? schema)
    {
        var shape = Resolve(schema);
        var kinds = shape["type"] is JsonArray several ? several.Select(kind => $"{kind}").ToList() : [$"{shape["type"]}"];
        var name = kinds.Find(kind => kind != "null") switch
        {
            _ when shape["enum"] is JsonArray values => string.Join(" | ", values.OfType<JsonNode>()),
            "array" => $"list of {TypeOf(shape["items"])}",
            "object" when shape["additionalProperties"] is JsonObject value => $"map of {TypeOf(value)}",
            "string" when (string?)shape["format"] is { } format => format,
            "" or null => "any",
            var kind => kind,
        };
        return kinds.Contains("null") || (schema as JsonObject)?["oneOf"] is not null ? $"{name}, or null" : name;
    }

    /// <summary>Follows a reference, also one that is an alternative to null.</summary>
    private JsonObject Resolve(JsonNode? schema) => schema switch
    {
        JsonObject shape when shape["$ref"] is { } reference => Resolve(components[$"{reference}".Split('/')[^1]]),
        JsonObject shape when shape["oneOf"] is JsonArray choices => Resolve(choices.First(choice => $"{choice!["type"]}" != "null")),
        JsonObject shape => shape,
        _ => [],
    };
}
