using Microsoft.EntityFrameworkCore;
using PathFleet.Audit.Queries;
using PathFleet.Platform.Api;

namespace PathFleet.Audit.Reports;

internal static class ReportsFeature
{
    public static void AddReports(this IServiceCollection services)
    {
        services.AddScoped<ReportReader>();
        services.AddScoped<ReportTotals>();
    }

    public static void MapReports(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("/reports").WithTags("Reports");

        routes.MapGet("", ([AsParameters] ReportFilter filter, ReportTotals totals, CancellationToken cancellationToken) => totals.ReadAsync(filter, cancellationToken))
            .WithSummary("The six reports and their rules, with how many hosts and findings each has");

        routes.MapGet("/{name}", RowsAsync)
            .ProducesListOrCsv<ReportRow>()
            .WithSummary("The findings of a report (ordering, length, duplicates, invalid, security or policy), by host; format=csv gives them all");

        routes.MapGet("/{name}/groups", async (string name, string? format, [AsParameters] ReportFilter filter, [AsParameters] Paging paging, ReportReader reader, CancellationToken cancellationToken) =>
                Csv.OrList(format, $"{ReportNames.Report(name).ToKebab()}-groups", await reader.GroupsAsync(ReportNames.Report(name), filter, cancellationToken), ReportGroup.Columns, paging))
            .ProducesListOrCsv<ReportGroup>()
            .WithSummary("The findings of a report, grouped across hosts by rule and subject");
    }

    private static async Task<IResult> RowsAsync(
        string name, string? format, [AsParameters] ReportFilter filter, [AsParameters] Paging paging, ReportReader reader, CancellationToken cancellationToken)
    {
        var report = ReportNames.Report(name);
        return Csv.IsAskedFor(format)
            ? Csv.Download($"pathfleet-{report.ToKebab()}.csv", reader.Rows(report, filter).AsAsyncEnumerable(), ReportRow.Columns)
            : TypedResults.Ok(await reader.RowsAsync(report, filter, paging, cancellationToken));
    }
}
