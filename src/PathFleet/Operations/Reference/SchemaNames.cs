using System.Collections.Concurrent;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;

namespace PathFleet.Operations.Reference;

/// <summary>The framework gives two types of one name a single schema, which then misdescribes one of them.</summary>
internal sealed class SchemaNames
{
    private readonly ConcurrentDictionary<string, Type> _owners = new();

    /// <summary>Null for what is written in place, as enums are.</summary>
    public string? Of(JsonTypeInfo info)
    {
        var type = Nullable.GetUnderlyingType(info.Type) ?? info.Type;
        return type.IsEnum || OpenApiOptions.CreateDefaultSchemaReferenceId(info) is not { } name ? null
            : _owners.GetOrAdd(name, type) == type ? name
            : (type.GenericTypeArguments.FirstOrDefault() ?? type).Namespace?.Split('.')[^1] + name;
    }
}
