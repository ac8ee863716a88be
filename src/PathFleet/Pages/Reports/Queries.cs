using PathFleet.Audit.Reports;

namespace PathFleet.Pages.Reports;

/// <summary>Reading and writing the queries in which reports and fleet views keep their state.</summary>
internal static class Queries
{
    /// <summary>Null when it is absent or empty. Blanks are kept, since they can be what is wrong with an entry.</summary>
    public static string? Text(this HttpRequest request, string name) => request.Query[name].FirstOrDefault() is { Length: > 0 } text ? text : null;

    /// <summary>Leaves out the parameters that have no value.</summary>
    public static QueryString Of(params IEnumerable<(string Name, string? Value)> parameters) =>
        QueryString.Create(parameters.Where(parameter => !string.IsNullOrEmpty(parameter.Value)).Select(parameter => KeyValuePair.Create(parameter.Name, parameter.Value)));

    public static QueryString ToQuery(this ReportFilter filter, params (string Name, string? Value)[] more) => Of(
    [
        ("q", filter.Search), ("tag", filter.Tag), ("host", filter.Host), ("rule", filter.Rule), ("severity", filter.Severity), ("subject", filter.Subject),
        ("waived", filter.Waived == true ? "true" : null), .. more,
    ]);
}
