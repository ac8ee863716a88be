namespace PathFleet.Operations.Reference;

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
}
