using System.Text.Json.Serialization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace PathFleet.Operations.Reference;

/// <summary>The framework calls every constructor parameter required, even one that is left out of a reply when it is null.</summary>
internal sealed class OmittedFields : IOpenApiSchemaTransformer
{
    public Task TransformAsync(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellationToken)
    {
        foreach (var field in context.JsonTypeInfo.Properties.Where(field => field.AttributeProvider?.IsDefined(typeof(JsonIgnoreAttribute), inherit: true) == true))
        {
            schema.Required?.Remove(field.Name);
        }

        return Task.CompletedTask;
    }
}
