using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;

namespace PathFleet.Operations.Reference;

/// <summary>Adds what holds for every route: an id, the role it needs, and errors as problem details.</summary>
internal sealed partial class OperationFacts : IOpenApiOperationTransformer
{
    public const string RoleField = "x-role";

    public Task TransformAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        var route = context.Description;
        var role = route.ActionDescriptor.EndpointMetadata.OfType<NeedsRoleAttribute>().Max(needs => needs.Role).ToKebab();
        var path = Parameter().Replace(route.RelativePath!["api/v1/".Length..], "by/$1");
        operation.OperationId = route.HttpMethod!.ToLowerInvariant() + string.Concat(path.Split(['/', '-', '.'], StringSplitOptions.RemoveEmptyEntries).Select(Capitalise));
        operation.Description = $"{operation.Description} Needs the {role} role.".TrimStart();
        operation.AddExtension(RoleField, new JsonNodeExtension(role));
        (operation.Responses ??= [])["default"] = new OpenApiResponseReference(SharedFacts.Problem, context.Document);
        foreach (var parameter in (operation.Parameters ?? []).OfType<OpenApiParameter>().Where(parameter => parameter.In == ParameterLocation.Query))
        {
            parameter.Name = JsonNamingPolicy.CamelCase.ConvertName(parameter.Name!);
        }

        return Task.CompletedTask;
    }

    private static string Capitalise(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    [GeneratedRegex(@"\{\**(\w+)[^}]*\}")]
    private static partial Regex Parameter();
}
