using Microsoft.EntityFrameworkCore;
using PathFleet.Platform.Api;
using PathFleet.Platform.Configuration;
using PathFleet.Platform.Jobs;

namespace PathFleet.Audit.Progress;

internal static class ProgressFeature
{
    private enum Format
    {
        Json,
        Csv,
        Html,
    }

    private enum Table
    {
        Findings,
        Rules,
        Changes,
        Waivers,
    }

    public static void AddProgress(this IServiceCollection services)
    {
        services.AddSettings<WeeklyReportSettings>(WeeklyReportSettings.Section);
        services.AddScoped<ProgressQuery>();
        services.AddWorker<WeeklyReport>(TimeSpan.FromMinutes(10));
    }

    public static void MapProgress(this RouteGroupBuilder api) => api.MapGet("/progress", ReadAsync)
        .Produces<ProgressReport>(StatusCodes.Status200OK, "application/json", "text/csv", "text/html")
        .WithTags("Reports")
        .WithSummary("Findings opened, fixed and still open in a period, with its changes and waivers; format is json, csv or html");

    private static async Task<IResult> ReadAsync(
        string? from,
        string? to,
        string? tag,
        string? format,
        string? table,
        [AsParameters] Paging paging,
        ProgressQuery query,
        HttpResponse response,
        CancellationToken cancellationToken)
    {
        var period = query.PeriodOf(from, to);
        var wanted = EnumNames.ParseOptional<Format>(format, nameof(format)) ?? Format.Json;
        var part = EnumNames.ParseOptional<Table>(table, nameof(table)) ?? Table.Findings;
        var name = $"pathfleet-progress-{part.ToKebab()}.csv";
        if ((wanted, part) is (Format.Csv, Table.Findings))
        {
            var rows = query.Findings(period, await query.KnownTagAsync(tag, cancellationToken));
            return Csv.Download(name, rows.AsAsyncEnumerable(), ProgressFinding.Columns);
        }

        var report = await query.ReadAsync(period, tag, wanted == Format.Json ? paging : null, cancellationToken);
        if (wanted == Format.Html)
        {
            response.Headers.ContentSecurityPolicy = ProgressDocument.ContentSecurityPolicy;
            return TypedResults.Content(ProgressDocument.Of(report), "text/html; charset=utf-8");
        }

        return (wanted, part) switch
        {
            (Format.Csv, Table.Rules) => Csv.Download(name, report.Rules.ToAsyncEnumerable(), RuleProgress.Columns),
            (Format.Csv, Table.Changes) => Csv.Download(name, report.Changes.ToAsyncEnumerable(), ProgressChange.Columns),
            (Format.Csv, _) => Csv.Download(name, report.Waivers.ToAsyncEnumerable(), ProgressWaiver.Columns),
            _ => TypedResults.Ok(report),
        };
    }
}
