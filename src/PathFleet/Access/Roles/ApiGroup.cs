using PathFleet.Storage.Access;

namespace PathFleet.Access.Roles;

internal static class ApiGroup
{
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
