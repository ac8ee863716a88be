using Microsoft.OpenApi;
using PathFleet.Api.Reference;

namespace PathFleet.Api;

internal static class ApiReference
{
    public const string DocumentName = "v1";

    public static void AddApiReference(this IServiceCollection services)
    {
        services.AddOpenApi(DocumentName, options =>
        {
            options.CreateSchemaReferenceId = new SchemaNames().Of;
            options.AddSchemaTransformer<EnumSchemas>();
            options.AddSchemaTransformer<OmittedFields>();
            options.AddOperationTransformer<OperationFacts>();
            options.AddDocumentTransformer<SharedFacts>();
        });
        services.AddSingleton<ApiCatalogue>();
    }

    // Open on purpose: the document is the same for every install and holds no data.
    public static void MapApiReference(this WebApplication app) => app.MapOpenApi().AllowAnonymous();

    /// <summary>For a route that reads its body itself. <c>Accepts</c> would also turn other content types away.</summary>
    public static RouteHandlerBuilder TakesAnyFile(this RouteHandlerBuilder route) => route.AddOpenApiOperationTransformer((operation, _, _) =>
    {
        var file = new OpenApiMediaType { Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" } };
        operation.RequestBody = new OpenApiRequestBody { Required = true, Content = new Dictionary<string, OpenApiMediaType> { ["application/octet-stream"] = file } };
        return Task.CompletedTask;
    });
}
