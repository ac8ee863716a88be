using PathFleet.Access.Roles;
using PathFleet.Operations.Reference;
using PathFleet.Pages.Shared;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.ApiDocs;

[NeedsRole(Role.Viewer)]
internal sealed class IndexModel(ApiCatalogue catalogue) : FleetPage
{
    public string? Search { get; private set; }

    public IReadOnlyList<IGrouping<string, ApiRoute>> Groups { get; private set; } = [];

    public async Task OnGetAsync(string? q, CancellationToken cancellationToken)
    {
        Search = q;
        var words = q?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        Groups = [.. (await catalogue.RoutesAsync(cancellationToken))
            .Where(route => words.All(word => $"{route.Method} {route.Path} {route.Tag} {route.Summary}".Contains(word, StringComparison.OrdinalIgnoreCase)))
            .GroupBy(route => route.Tag)
            .OrderBy(group => group.Key, StringComparer.OrdinalIgnoreCase)];
    }

    public string CurlFor(ApiRoute route)
    {
        var body = route.Request is null ? "" : route.Request.Fields.Count > 0 ? " -H 'Content-Type: application/json' -d @request.json" : " --data-binary @FILE";
        return $"curl{(route.Method == "GET" ? "" : $" -X {route.Method}")} -H \"Authorization: Bearer $TOKEN\"{body} {Request.Scheme}://{Request.Host}{route.Path}";
    }
}
