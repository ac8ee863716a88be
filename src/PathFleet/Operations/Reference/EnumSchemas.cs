using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using PathFleet.Platform.Api;

namespace PathFleet.Operations.Reference;

/// <summary>The framework cannot see through <see cref="KebabEnumConverter"/>, and would describe every enum as "anything".</summary>
internal sealed class EnumSchemas : IOpenApiSchemaTransformer
{
    public Task TransformAsync(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellationToken)
    {
        var info = context.JsonTypeInfo;
        if (info.Kind is JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary && Describe(new OpenApiSchema(), info.ElementType!) is { } element)
        {
            (schema.Items, schema.AdditionalProperties) = info.Kind == JsonTypeInfoKind.Enumerable ? (element, null) : ((OpenApiSchema?)null, element);
        }

        Describe(schema, info.Type);
        return Task.CompletedTask;
    }

    private static OpenApiSchema? Describe(OpenApiSchema schema, Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (!type.IsEnum)
        {
            return null;
        }

        schema.Type = type == declared ? JsonSchemaType.String : JsonSchemaType.String | JsonSchemaType.Null;
        schema.Enum = [.. Enum.GetValues(type).Cast<object>().Distinct().Select(member => JsonSerializer.SerializeToNode(member, type, ApiJson.Options)!)];
        if (type != declared)
        {
            schema.Enum.Add(JsonNullSentinel.JsonNull);
        }

        return schema;
    }
}
