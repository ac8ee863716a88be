using Microsoft.OpenApi;

namespace PathFleet.Platform.Api;

internal static class FileRoutes
{
    /// <summary>For a route that reads its body itself. <c>Accepts</c> would also turn other content types away.</summary>
    public static RouteHandlerBuilder TakesAnyFile(this RouteHandlerBuilder route) => route.WithMetadata(new ReadsOwnBody()).AddOpenApiOperationTransformer((operation, _, _) =>
    {
        var file = new OpenApiMediaType { Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" } };
        operation.RequestBody = new OpenApiRequestBody { Required = true, Content = new Dictionary<string, OpenApiMediaType> { ["application/octet-stream"] = file } };
        return Task.CompletedTask;
    });
}
