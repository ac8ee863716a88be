using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace PathFleet.Operations.Reference;

/// <param name="Depth">How many objects it is nested in.</param>
internal sealed record ApiField(int Depth, string Name, string Type, bool Required, string? Description);

/// <param name="Title">The status and the media types.</param>
internal sealed record ApiBody(string Title, IReadOnlyList<ApiField> Fields);

internal sealed record ApiRoute(
    string Id, string Tag, string Method, string Path, string Summary, string Role, IReadOnlyList<ApiField> Parameters, ApiBody? Request, IReadOnlyList<ApiBody> Replies);

/// <summary>The OpenAPI document flattened for the reference page, so that the two cannot disagree.</summary>
internal sealed class ApiCatalogue([FromKeyedServices(ApiReference.DocumentName)] IOpenApiDocumentProvider documents)
{
    private IReadOnlyList<ApiRoute>? _routes;

    public async Task<IReadOnlyList<ApiRoute>> RoutesAsync(CancellationToken cancellationToken) => _routes ??= Read(JsonNode.Parse(
        await (await documents.GetOpenApiDocumentAsync(cancellationToken)).SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_1, cancellationToken))!);

    private static List<ApiRoute> Read(JsonNode document)
    {
        var schemas = new SchemaOutline(document["components"]!["schemas"]!);
        return
        [
            .. document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject(), (path, operation) => Route(path.Key, operation.Key, operation.Value!)),
        ];

        ApiRoute Route(string path, string method, JsonNode operation) => new(
            $"{operation["operationId"]}",
            $"{operation["tags"]?[0]}",
            method.ToUpperInvariant(),
            path,
            $"{operation["summary"]}",
            $"{operation[OperationFacts.RoleField]}",
            [.. (operation["parameters"]?.AsArray() ?? []).Where(parameter => $"{parameter!["in"]}" == "query").Select(parameter =>
                new ApiField(0, $"{parameter!["name"]}", schemas.TypeOf(parameter["schema"]), (bool?)parameter["required"] == true, (string?)parameter["description"]))],
            operation["requestBody"] is { } body ? Body("", body) : null,
            [.. operation["responses"]!.AsObject().Where(reply => reply.Key != "default").Select(reply => Body(reply.Key, reply.Value!))]);

        ApiBody Body(string status, JsonNode body) => body["content"] is JsonObject content
            ? new($"{status} {string.Join(" or ", content.Select(media => media.Key))}".Trim(), [.. schemas.FieldsOf(content.First().Value!["schema"], [])])
            : new($"{status}, with no body", []);
    }
}
