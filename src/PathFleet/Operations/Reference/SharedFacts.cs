using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace PathFleet.Operations.Reference;

/// <summary>The parts of the document that belong to no one route.</summary>
internal sealed class SharedFacts : IOpenApiDocumentTransformer
{
    public const string Problem = "Problem";

    public const string Conventions =
        "Send an API token as Authorization: Bearer TOKEN. JSON is in camelCase, enum values are in kebab-case and times are in UTC. "
        + "An unknown field in a request is a 400. Lists are {items, total}, and take limit (100 by default, up to 1,000) and offset.";

    public const string Errors =
        "RFC 9457 problem details: 400 bad input, 401 no valid token, 403 too low a role, 404 not found, 409 wrong state or digest, "
        + "413 too large, 502 a host or directory could not answer, 503 the database is unavailable.";

    private const string Scheme = "bearer";

    public Task TransformAsync(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancellationToken)
    {
        document.Info = new OpenApiInfo { Title = "PathFleet", Version = ApiReference.DocumentName, Description = Conventions };
        document.Servers = [new OpenApiServer { Url = "/" }];
        document.AddComponent<IOpenApiSecurityScheme>(Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = Scheme });
        document.Security = [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] }];
        document.AddComponent<IOpenApiResponse>(Problem, new OpenApiResponse
        {
            Description = Errors,
            Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = new() { Schema = ProblemSchema() } },
        });
        return Task.CompletedTask;
    }

    private static OpenApiSchema ProblemSchema() => new()
    {
        Type = JsonSchemaType.Object,
        Properties = new Dictionary<string, IOpenApiSchema>
        {
            ["type"] = new OpenApiSchema { Type = JsonSchemaType.String },
            ["title"] = new OpenApiSchema { Type = JsonSchemaType.String },
            ["status"] = new OpenApiSchema { Type = JsonSchemaType.Integer },
            ["detail"] = new OpenApiSchema { Type = JsonSchemaType.String, Description = "What is wrong, for a person." },
        },
    };
}
