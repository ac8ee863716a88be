using PathFleet.Access;
using PathFleet.Storage.Access;

namespace PathFleet.Api;

internal static class ApiSetup
{
    public static void AddApi(this IServiceCollection services)
    {
        services.ConfigureHttpJsonOptions(options => ApiJson.Configure(options.SerializerOptions));
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.AddProblemDetails();
        services.AddExceptionHandler<ProblemReplies>();
    }

    /// <summary>The group for every route. One that names no role gets viewer if it only reads, and otherwise admin.</summary>
    public static RouteGroupBuilder MapApi(this WebApplication app)
    {
        var api = app.MapGroup("/api/v1").DisableAntiforgery().DisableCookieRedirect();
        ((IEndpointConventionBuilder)api).Finally(endpoint =>
        {
            if (!endpoint.Metadata.OfType<NeedsRoleAttribute>().Any())
            {
                var onlyReads = endpoint.Metadata.OfType<IHttpMethodMetadata>().Any(route => route.HttpMethods.All(HttpMethods.IsGet));
                endpoint.Metadata.Add(new NeedsRoleAttribute(onlyReads ? Role.Viewer : Role.Admin));
            }
        });
        return api;
    }
}
