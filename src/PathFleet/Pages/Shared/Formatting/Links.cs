using System.Globalization;
using Microsoft.AspNetCore.Http.Extensions;
using PathFleet.Core.Rules;
using PathFleet.Platform.Api;

namespace PathFleet.Pages.Shared.Formatting;

/// <summary>Addresses of pages. A list keeps its filters, order and position in the query, so that any view can be shared.</summary>
internal static class Links
{
    private const int RowsOnAPage = 50;

    public static string Host(string name) => "/hosts/" + Uri.EscapeDataString(name);

    public static string Folder(string host, string path) => $"{Host(host)}/folder?path={Uri.EscapeDataString(path)}";

    public static string Hosts(string filter, string value) => "/hosts" + QueryString.Create(filter, value);

    /// <summary>A rule's findings by cause, where a change for them is drafted.</summary>
    public static string Report(string rule) => $"/reports/{RuleCatalog.Find(rule)?.Report.ToKebab()}{QueryString.Create("rule", rule)}";

    public static string Change(long id) => $"/changes/{id}";

    public static string Routine(string name) => "/routines/" + Uri.EscapeDataString(name);

    public static string Scan(long id) => $"/scans/{id}";

    /// <summary>This page with one parameter changed, or removed by null. Any change but to the offset goes back to the first rows.</summary>
    public static string With(this HttpRequest request, string name, string? value)
    {
        var query = new QueryBuilder(request.Query.Where(pair => pair.Key != name && pair.Key is not ("offset" or "handler")));
        if (value is not null)
        {
            query.Add(name, value);
        }

        return request.Path.Add(query.ToQueryString());
    }

    public static Paging PageOfRows(this HttpRequest request) =>
        new(Math.Clamp(request.Number("limit") ?? RowsOnAPage, 1, Paging.MaxLimit), Math.Max(request.Number("offset") ?? 0, 0));

    private static int? Number(this HttpRequest request, string name) =>
        int.TryParse(request.Query[name], CultureInfo.InvariantCulture, out var number) ? number : null;
}
